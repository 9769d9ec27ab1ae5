package dev.slackline.problems.internal.formats;

import dev.slackline.support.internal.text.InputFault;
import dev.slackline.support.internal.text.TextInput;

/** The lines of a CBF file, without its comments. */
final class CbfLines {
    final TextInput in;

    CbfLines(TextInput in) {
        this.in = in;
    }

    boolean next() throws InputFault {
        while (in.nextLine()) {
            if (in.initial(0) != '#') {
                return true;
            }
        }
        return false;
    }

    /** Moves to a line that must have so many words, which are described for an error. */
    void require(int words, String what) throws InputFault {
        if (!next()) {
            throw in.error("the file ends before " + what + "; is it cut short?");
        }
        if (in.words() != words) {
            throw in.error("expected " + what + " but found " + TextInput.quote(in.rest(0)));
        }
    }

    long count(String what) throws InputFault {
        require(1, what);
        return in.count(0);
    }

    /** Returns a word that numbers one of so many things. */
    int index(int word, int count, String what) throws InputFault {
        long index = in.count(word);
        if (index >= count) {
            throw in.error("there is no " + what + " " + in.quoted(word) + "; the file declares " + count
                    + ", counted from 0");
        }
        return (int) index;
    }
}
