package org.example.chebyshev;

import dev.slackline.contract.PreconditionerContract;
import dev.slackline.preconditioners.spi.PreconditionerProvider;

class ChebyshevTest extends PreconditionerContract {
    @Override
    protected PreconditionerProvider provider() {
        return new Chebyshev();
    }
}
