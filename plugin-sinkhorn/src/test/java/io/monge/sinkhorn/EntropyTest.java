package io.monge.sinkhorn;

import io.monge.api.regularizer.Regularizer;
import io.monge.testkit.RegularizerContract;

class EntropyTest extends RegularizerContract {
    @Override
    protected Regularizer regularizer() {
        return Entropy.FUNCTION;
    }
}
