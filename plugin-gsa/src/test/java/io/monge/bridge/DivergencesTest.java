package io.monge.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.monge.api.regularizer.Interval;
import io.monge.api.regularizer.Regularizer;
import io.monge.testkit.RegularizerContract;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class DivergencesTest {
    abstract static class Of extends RegularizerContract {
        private final Regularizer divergence;

        Of(Regularizer divergence) {
            this.divergence = divergence;
        }

        @Override
        protected Regularizer regularizer() {
            return divergence;
        }
    }

    static Regularizer ownJeffreys() {
        return Divergences.of(
                x -> (x - 1) * Math.log(x),
                x -> Math.log(x) + 1 - 1 / x,
                x -> 1 / x + 1 / (x * x),
                Interval.NON_NEGATIVE);
    }

    static Regularizer signs() {
        return Divergences.ofExponentialFamily(
                t -> Math.log(Math.cosh(t)),
                Math::tanh,
                t -> Math.pow(Math.cosh(t), -2),
                Interval.ALL,
                new Interval(-1, 1));
    }

    @Nested
    class Kl extends Of {
        Kl() {
            super(Divergences.kl());
        }
    }

    @Nested
    class OfJeffreys extends Of {
        OfJeffreys() {
            super(Divergences.jeffreys());
        }
    }

    @Nested
    class JensenShannon extends Of {
        JensenShannon() {
            super(Divergences.jensenShannon());
        }
    }

    @Nested
    class OfGeometric extends Of {
        OfGeometric() {
            super(Divergences.geometric());
        }
    }

    @Nested
    class OfHellinger extends Of {
        OfHellinger() {
            super(Divergences.hellinger());
        }
    }

    @Nested
    class OfChiSquared extends Of {
        OfChiSquared() {
            super(Divergences.chiSquared());
        }
    }

    @Nested
    class Signed extends Of {
        Signed() {
            super(Divergences.signedChiSquared());
        }
    }

    @Nested
    class OfBinomial extends Of {
        OfBinomial() {
            super(Divergences.binomial(10));
        }
    }

    @Nested
    class Bernoulli extends Of {
        Bernoulli() {
            super(Divergences.bernoulli());
        }
    }

    @Nested
    class Own extends Of {
        Own() {
            super(ownJeffreys());
        }
    }

    @Nested
    class Family extends Of {
        Family() {
            super(signs());
        }
    }

    @Property(seed = "1", tries = 400)
    void jeffreysInverseIsExactOverTheWholeRange(@ForAll @IntRange(min = -3000, max = 3000) int hundredths) {
        double x = Math.exp(hundredths / 100.0);
        assertThat(Divergences.jeffreys()
                        .inverseDerivative(Divergences.jeffreys().derivative(x)))
                .isCloseTo(x, withinPercentage(1e-11));
    }

    @Test
    void theBinomialIsTheConjugateOfThePapersFormula() {
        Regularizer family = Divergences.ofExponentialFamily(
                t -> 10 * Math.log((1 + Math.exp(t)) / 2),
                t -> 10 / (1 + Math.exp(-t)),
                t -> 10 / (2 + 2 * Math.cosh(t)),
                Interval.ALL,
                new Interval(0, 10));
        for (double x : new double[] {0, 0.3, 5, 9.2, 10}) {
            assertThat(Divergences.binomial(10).value(x)).isCloseTo(family.value(x), within(1e-10));
        }
    }
}
