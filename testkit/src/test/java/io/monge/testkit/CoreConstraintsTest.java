package io.monge.testkit;

import io.monge.api.constraint.Constraint;
import io.monge.api.constraint.ConvexSet;
import io.monge.api.driver.Drivers;
import io.monge.api.geometry.Matrix;
import io.monge.api.transport.Margins;
import io.monge.core.constraint.Capacity;
import io.monge.core.constraint.Forbid;
import io.monge.core.constraint.Linear;
import io.monge.core.constraint.Martingale;
import io.monge.testing.Samples;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;

/** The core's constraints, under the same contract as any plugin's. */
class CoreConstraintsTest {
    private final Matrix random = new Samples(3).matrix(4, 7);

    abstract static class Of extends ConstraintContract {
        private final Constraint constraint;

        Of(Constraint constraint) {
            this.constraint = constraint;
        }

        @Override
        protected Constraint constraint() {
            return constraint;
        }
    }

    @Nested
    class UniformBounds extends Of {
        UniformBounds() {
            super(Capacity.between(0.01, 0.05));
        }
    }

    @Nested
    class UpperBounds extends Of {
        UpperBounds() {
            super(Capacity.atMost(random.map(share -> share / 10)));
        }
    }

    @Nested
    class LowerBounds extends Of {
        LowerBounds() {
            super(Capacity.atLeast(random.map(share -> share / 20)));
        }
    }

    @Nested
    class Forbidden extends Of {
        Forbidden() {
            super(Forbid.where(random.map(Math::rint)));
        }
    }

    @Nested
    class Budget extends Of {
        Budget() {
            super(Linear.atMost(random.map(value -> value - 0.3), 0.1));
        }
    }

    @Nested
    class Quota extends Of {
        Quota() {
            super(Linear.equalTo(random.map(Math::rint), 0.4));
        }
    }

    @Nested
    class Range extends Of {
        Range() {
            super(Linear.between(random, 0.6, 0.7));
        }
    }

    @Nested
    class MartingaleInThePlane extends Of {
        MartingaleInThePlane() {
            super(Martingale.constraint());
        }
    }

    @Nested
    class BothMargins extends Of {
        BothMargins() {
            super(geometry -> margins(drivers -> drivers.margins(Margins.uniform(4, 7))));
        }
    }

    @Nested
    class RowSums extends Of {
        RowSums() {
            super(geometry -> margins(drivers -> drivers.rowSums(Margins.uniform(4, 7))));
        }
    }

    @Nested
    class ColumnSums extends Of {
        ColumnSums() {
            super(geometry -> margins(drivers -> drivers.columnSums(Margins.uniform(4, 7))));
        }
    }

    private static ConvexSet margins(Function<Drivers, ConvexSet> maker) {
        AtomicReference<ConvexSet> set = new AtomicReference<>();
        Lab.run(context -> set.set(maker.apply(context.drivers())));
        return set.get();
    }
}
