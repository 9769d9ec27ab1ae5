package dev.slackline.direct.internal.ordering;

import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.IntList;
import dev.slackline.sparse.internal.KeyedLists;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.SparsePattern;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Approximate minimum degree, after Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm".
 *
 * <p>Elimination runs on a quotient graph. An eliminated vertex becomes an <em>element</em>, which stands for the
 * clique of its neighbours. A <em>variable</em> lists its elements first and its remaining neighbours after them.
 * Variables with equal lists merge, and then carry a weight.
 *
 * <p>Pivots are ranked by the mean fill that the approximate degree implies (Rothberg and Eisenstat), which on linear
 * programs gives markedly cheaper factors than the degree itself.
 */
public final class MinimumDegree {
    private static final int NONE = -1;

    /** A vertex with over this many times sqrt(n) neighbours is ordered last: it would be rescanned at every step. */
    private static final double DENSE_FACTOR = 10;

    // So is a hub, with this many times the mean, if all hubs together can add little fill.
    private static final double HUB_RATIO = 20;
    private static final int LEAST_HUB_DEGREE = 400;

    private static final int PIVOTS_PER_STOP_CHECK = 256;

    /** A clique whose lists hold fewer entries than this is pruned on one thread. */
    private static final int FEWEST_SHARED_ENTRIES = 30_000;

    // A clique of so many variables takes further pivots along, until they have made it grow by this share.
    private static final int LARGE_CLIQUE = 128;
    private static final double GROWTH = 0.02;

    // The time for an entry of a clique's lists, in multiply-adds of a sparse product.
    // An entry that is an element adds the second number.
    private static final double WORK_PER_ENTRY = 3;
    private static final double WORK_PER_ELEMENT = 8;

    /** The hash of a variable that has no neighbour outside the pivot's clique. */
    private static final int ENCLOSED = -1;

    private final SparsePattern graph;
    private final Workers workers;
    private final Workers.RangeTask pruneMembers = this::pruneMembers;
    private final int n;
    private final int denseDegree;
    private final int[] stage;
    private int[] pool;
    private int poolEnd;
    private final int[] start;
    private final int[] length;
    private final int[] elementCount;

    /** Positive for a live variable, negated while it is in the pivot's clique, and otherwise 0. */
    private final int[] weight;

    /** A variable's approximate external degree, or an element's total weight. */
    private final int[] degree;

    /** 0 for an absorbed element; otherwise, above {@link #stamp}, the element's weight outside the pivot's clique. */
    private final long[] outside;

    private long stamp = 2;
    private final int[] nextMember;
    private final int[] lastMember;
    private final int[] hashFirst;
    private final int[] hashNext;
    private final int[] hash;
    private final KeyedLists candidates;
    private final IntList order = new IntList();
    private int currentStage = -1;
    private int leftInStage;
    private int left;
    private int cliqueWeight;
    private int currentPivot;
    private int pivots;
    private double flops;
    private long scannedEntries;
    private long scannedElements;

    /** Takes for each vertex a small number, its stage. Lower stages are eliminated first. */
    public MinimumDegree(SparsePattern graph, int[] stage, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        n = graph.rows();
        denseDegree = denseDegree(graph);
        this.stage = stage;
        pool = new int[IntList.arrayLength(graph.entries() * 5L / 4 + 2L * n + 1)];
        start = new int[n];
        length = new int[n];
        elementCount = new int[n];
        weight = new int[n];
        degree = new int[n];
        outside = new long[n];
        Arrays.fill(outside, 1);
        nextMember = Vectors.filledInts(n, NONE);
        lastMember = Vectors.identity(n);
        hashFirst = Vectors.filledInts(n, NONE);
        hashNext = new int[n];
        hash = new int[n];
        candidates = new KeyedLists(n, n);
        load();
    }

    /**
     * Goes on, and tells whether the ordering is complete. It pauses once the factorization must cost more than {@code
     * flopLimit}, or its own {@link #work} has passed {@code workLimit}.
     */
    public boolean advance(double flopLimit, double workLimit) {
        while (left > 0) {
            // The clique's own elimination is still to come, and costs a third of its weight cubed.
            double clique = cliqueWeight;
            if (flops + clique * clique * clique / 3 > flopLimit || work() > workLimit) {
                return false;
            }
            while (leftInStage == 0) {
                openNextStage();
            }
            int leftBefore = left;
            eliminate(candidates.lowest());
            flops += (double) (leftBefore - left) * cliqueWeight * cliqueWeight;
            if (++pivots % PIVOTS_PER_STOP_CHECK == 0) {
                workers.checkStop();
            }
        }
        return true;
    }

    /** Returns the work so far, in multiply-adds of a sparse product. */
    public double work() {
        return WORK_PER_ENTRY * (double) scannedEntries + WORK_PER_ELEMENT * (double) scannedElements;
    }

    /** Returns the vertices of a complete ordering. */
    public int[] order() {
        IntStream dense = IntStream.range(0, n)
                .filter(v -> graph.length(v) > denseDegree)
                .boxed()
                .sorted(Comparator.comparingInt(graph::length))
                .mapToInt(Integer::intValue);
        return IntStream.concat(Arrays.stream(order.toArray()), dense).toArray();
    }

    /** Returns the degree beyond which a vertex is dense. */
    static int denseDegree(SparsePattern graph) {
        int n = graph.rows();
        int usual = (int) (DENSE_FACTOR * Math.sqrt(n));
        double hub = Math.max(LEAST_HUB_DEGREE, HUB_RATIO * graph.entries() / Math.max(1, n));
        long hubs = IntStream.range(0, n).filter(v -> graph.length(v) > hub).count();
        return hubs * hubs <= graph.entries() / 4 ? (int) Math.min(usual, hub) : usual;
    }

    private void load() {
        int[] firstTwins = Twins.firstOf(graph, stage);
        for (int v = 0; v < n; v++) {
            weight[v] = graph.length(v) > denseDegree ? 0 : 1;
            left += weight[v];
            if (weight[v] > 0 && firstTwins[v] != v) {
                merge(v, firstTwins[v]);
            }
        }
        for (int v = 0; v < n; v++) {
            start[v] = poolEnd;
            for (int k = graph.start(v); k < graph.end(v) && weight[v] > 0; k++) {
                if (weight[graph.index(k)] > 0) {
                    pool[poolEnd++] = graph.index(k);
                    degree[v] += weight[graph.index(k)];
                }
            }
            length[v] = poolEnd - start[v];
        }
    }

    private void openNextStage() {
        currentStage++;
        for (int v = n - 1; v >= 0; v--) {
            if (weight[v] > 0 && stage[v] == currentStage) {
                candidates.put(v, degree[v]);
                leftInStage += weight[v];
            }
        }
    }

    private void eliminate(int pivot) {
        candidates.remove(pivot);
        retire(pivot, weight[pivot]);
        formElement(pivot);
        long entries = measureOverlaps(pivot);
        scannedEntries += entries;
        currentPivot = pivot;
        if (entries < FEWEST_SHARED_ENTRIES) {
            pruneMembers(0, length[pivot]);
        } else {
            workers.forEach(length[pivot], Workers.grain(length[pivot], 4 * entries), pruneMembers);
        }
        int end = start[pivot] + length[pivot];
        for (int k = start[pivot]; k < end; k++) {
            fileByHash(pool[k]);
        }
        stamp += n + 1;
        for (int k = start[pivot]; k < end; k++) {
            mergeTwinsOf(pool[k]);
        }
        rankClique(pivot);
    }

    private void retire(int variable, int itsWeight) {
        for (int member = variable; member != NONE; member = nextMember[member]) {
            order.add(member);
        }
        weight[variable] = 0;
        left -= itsWeight;
        leftInStage -= itsWeight;
    }

    /** Turns the pivot into an element that absorbs the pivot's elements. */
    private void formElement(int pivot) {
        if (pool.length - poolEnd <= left) {
            compact();
        }
        int cliqueStart = poolEnd;
        cliqueWeight = 0;
        gatherNeighbours(pivot);
        if (poolEnd - cliqueStart >= LARGE_CLIQUE) {
            addFollowers(cliqueStart);
        }
        start[pivot] = cliqueStart;
        length[pivot] = poolEnd - cliqueStart;
    }

    private void gatherNeighbours(int variable) {
        int firstNeighbour = start[variable] + elementCount[variable];
        for (int k = start[variable]; k < firstNeighbour; k++) {
            int element = pool[k];
            addToClique(start[element], start[element] + length[element]);
            absorb(element);
        }
        addToClique(firstNeighbour, start[variable] + length[variable]);
    }

    /**
     * Every pivot rescans the lists of its whole clique, which is quadratic once that is large. So the next candidates go
     * with this pivot, as long as they are in its clique and add little to it.
     */
    private void addFollowers(int cliqueStart) {
        int mostEntries = poolEnd + (int) (GROWTH * (poolEnd - cliqueStart));
        while (leftInStage > 0 && canFollow(candidates.lowest(), mostEntries - poolEnd)) {
            int follower = candidates.lowest();
            candidates.remove(follower);
            cliqueWeight += weight[follower];
            retire(follower, -weight[follower]);
            gatherNeighbours(follower);
            length[follower] = 0;
        }
        int end = poolEnd;
        poolEnd = cliqueStart;
        for (int k = cliqueStart; k < end; k++) {
            if (weight[pool[k]] < 0) {
                pool[poolEnd++] = pool[k];
            }
        }
    }

    private boolean canFollow(int variable, int room) {
        if (weight[variable] > 0) {
            return false;
        }
        int firstNeighbour = start[variable] + elementCount[variable];
        int added = countOutsideClique(firstNeighbour, start[variable] + length[variable]);
        for (int k = start[variable]; k < firstNeighbour && added <= room; k++) {
            added += countOutsideClique(start[pool[k]], start[pool[k]] + length[pool[k]]);
        }
        return added <= room;
    }

    private int countOutsideClique(int from, int to) {
        int count = 0;
        for (int k = from; k < to; k++) {
            count += weight[pool[k]] > 0 ? 1 : 0;
        }
        return count;
    }

    private void addToClique(int from, int to) {
        for (int k = from; k < to; k++) {
            int variable = pool[k];
            if (weight[variable] > 0) {
                cliqueWeight += weight[variable];
                weight[variable] = -weight[variable];
                pool[poolEnd++] = variable;
            }
        }
    }

    private void absorb(int element) {
        outside[element] = 0;
        length[element] = 0;
    }

    /** Finds, for each element that meets the clique, its weight outside it. Returns the entries of the clique's lists. */
    private long measureOverlaps(int pivot) {
        long entries = 0;
        for (int k = start[pivot]; k < start[pivot] + length[pivot]; k++) {
            int variable = pool[k];
            entries += length[variable];
            scannedElements += elementCount[variable];
            int negatedWeight = weight[variable];
            int end = start[variable] + elementCount[variable];
            for (int l = start[variable]; l < end; l++) {
                int element = pool[l];
                long mark = outside[element];
                if (mark != 0) {
                    outside[element] = (mark >= stamp ? mark : stamp + degree[element]) + negatedWeight;
                }
            }
        }
        return entries;
    }

    /** Members write only their own lists, and agree on which elements to absorb, so threads may share them out. */
    private void pruneMembers(int from, int to) {
        for (int k = from; k < to; k++) {
            updateVariable(pool[start[currentPivot] + k], currentPivot);
        }
    }

    /** Prunes a clique member's list, adds the new element to it, and bounds its degree outside the clique. */
    private void updateVariable(int variable, int pivot) {
        int first = start[variable];
        int firstNeighbour = first + elementCount[variable];
        int kept = first;
        long outerDegree = 0;
        int checksum = 0;
        for (int k = first; k < firstNeighbour; k++) {
            int element = pool[k];
            if (outside[element] > stamp) {
                outerDegree += outside[element] - stamp;
                checksum += element;
                pool[kept++] = element;
            } else {
                absorb(element);
            }
        }
        int elementsEnd = kept;
        for (int k = firstNeighbour; k < first + length[variable]; k++) {
            int neighbour = pool[k];
            if (weight[neighbour] > 0) {
                outerDegree += weight[neighbour];
                checksum += neighbour;
                pool[kept++] = neighbour;
            }
        }
        if (kept == first && stage[variable] == currentStage) {
            hash[variable] = ENCLOSED;
            return;
        }
        // There is room for the new element, since the pivot or an absorbed element has just left the list.
        pool[kept] = pool[elementsEnd];
        pool[elementsEnd] = pool[first];
        pool[first] = pivot;
        elementCount[variable] = elementsEnd - first + 1;
        length[variable] = kept - first + 1;
        degree[variable] = (int) Math.min(degree[variable], outerDegree);
        hash[variable] = (checksum & Integer.MAX_VALUE) % n;
    }

    private void fileByHash(int variable) {
        if (hash[variable] == ENCLOSED) {
            // It can go with the pivot and cause no fill.
            cliqueWeight += weight[variable];
            candidates.remove(variable);
            retire(variable, -weight[variable]);
            length[variable] = 0;
        } else {
            hashNext[variable] = hashFirst[hash[variable]];
            hashFirst[hash[variable]] = variable;
        }
    }

    /** Merges the variables with equal lists among those that share this one's hash. */
    private void mergeTwinsOf(int variable) {
        if (weight[variable] == 0) {
            return;
        }
        int chain = hashFirst[hash[variable]];
        hashFirst[hash[variable]] = NONE;
        for (int keeper = chain; keeper != NONE && hashNext[keeper] != NONE; keeper = hashNext[keeper]) {
            for (int k = start[keeper] + 1; k < start[keeper] + length[keeper]; k++) {
                outside[pool[k]] = stamp;
            }
            int before = keeper;
            for (int other = hashNext[keeper]; other != NONE; other = hashNext[other]) {
                if (isTwin(other, keeper)) {
                    merge(other, keeper);
                    hashNext[before] = hashNext[other];
                } else {
                    before = other;
                }
            }
            stamp++;
        }
    }

    private boolean isTwin(int other, int marked) {
        boolean alike = length[other] == length[marked]
                && elementCount[other] == elementCount[marked]
                && stage[other] == stage[marked];
        for (int k = start[other] + 1; alike && k < start[other] + length[other]; k++) {
            alike = outside[pool[k]] == stamp;
        }
        return alike;
    }

    private void merge(int twin, int keeper) {
        weight[keeper] += weight[twin];
        weight[twin] = 0;
        length[twin] = 0;
        candidates.remove(twin);
        nextMember[lastMember[keeper]] = twin;
        lastMember[keeper] = lastMember[twin];
    }

    /** Completes the degrees of the clique's survivors and files them as candidates again. */
    private void rankClique(int pivot) {
        int kept = start[pivot];
        for (int k = start[pivot]; k < start[pivot] + length[pivot]; k++) {
            int variable = pool[k];
            int own = -weight[variable];
            if (own > 0) {
                weight[variable] = own;
                degree[variable] = Math.min(degree[variable] + cliqueWeight - own, left - own);
                if (stage[variable] == currentStage) {
                    candidates.put(variable, rank(degree[variable], cliqueWeight - own, own));
                }
                pool[kept++] = variable;
            }
        }
        length[pivot] = kept - start[pivot];
        poolEnd = kept;
        degree[pivot] = cliqueWeight;
    }

    /** Neighbours inside the newest clique are joined already. The root keeps the rank on the scale of a degree. */
    private static int rank(double neighbours, double joined, int ownWeight) {
        return (int) Math.sqrt((neighbours * neighbours - joined * joined) / Math.sqrt(ownWeight));
    }

    private void compact() {
        long live = 0;
        for (int v = 0; v < n; v++) {
            live += length[v];
        }
        int[] fresh = new int[IntList.arrayLength(Math.max(pool.length, live * 5 / 4 + 2L * n + 1))];
        poolEnd = 0;
        for (int v = 0; v < n; v++) {
            System.arraycopy(pool, start[v], fresh, poolEnd, length[v]);
            start[v] = poolEnd;
            poolEnd += length[v];
        }
        pool = fresh;
    }
}
