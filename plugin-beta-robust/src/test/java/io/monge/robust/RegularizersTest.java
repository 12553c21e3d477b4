package io.monge.robust;

import static org.assertj.core.api.Assertions.assertThat;

import io.monge.api.regularizer.Regularizer;
import io.monge.core.Monge;
import io.monge.testing.Samples;
import io.monge.testkit.RegularizerContract;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class RegularizersTest {
    @Nested
    class Square extends RegularizerContract {
        @Override
        protected Regularizer regularizer() {
            return Quadratic.FUNCTION;
        }
    }

    @Nested
    class BelowOne extends RegularizerContract {
        @Override
        protected Regularizer regularizer() {
            return Beta.function(0.4);
        }
    }

    @Nested
    class AboveOne extends RegularizerContract {
        @Override
        protected Regularizer regularizer() {
            return Beta.function(1.5);
        }
    }

    @Nested
    class AboveTwo extends RegularizerContract {
        @Override
        protected Regularizer regularizer() {
            return Beta.function(2.5);
        }
    }

    @Test
    void quadraticPlansAreSparse() {
        try (Monge monge = Monge.create()) {
            AtomicInteger entries = new AtomicInteger();
            monge.solve(new Samples(1).transport(100, 100).regularizedBy(Quadratic.of(1)))
                    .plan()
                    .forEachEntry((i, j, mass) -> entries.incrementAndGet());
            assertThat(entries.get()).isBetween(100, 1000);
        }
    }
}
