package org.example.plugin;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.testkit.Audit;
import io.monge.testkit.ConstraintContract;
import io.monge.testkit.RegularizerContract;
import io.monge.testkit.SolverContract;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Nested;

class ContractsTest {
    @Nested
    class OfCosh extends RegularizerContract {
        @Override
        protected Regularizer regularizer() {
            return new Cosh(1);
        }
    }

    @Nested
    class OfRowNorm extends ConstraintContract {
        @Override
        protected Constraint constraint() {
            return RowNorm.atMost(0.05);
        }
    }

    @Nested
    class OfEnergySolver extends SolverContract<EnergyDistance, EnergyDistance.Answer> {
        @Override
        protected Solver<EnergyDistance, EnergyDistance.Answer> solver() {
            return new EnergySolver();
        }

        @Override
        protected List<EnergyDistance> problems() {
            return List.of(new EnergyDistance(PointCloud.onLine(0, 2), PointCloud.onLine(5), 1));
        }

        /** The mean distance is 4 across the samples, 1 within the first, and 0 within the second. */
        @Override
        protected Optional<Audit> audit(EnergyDistance problem, EnergyDistance.Answer result) {
            return Optional.of(Audit.ofObjective(2 * 4 - 1));
        }
    }

    @Nested
    class OfNorthWest extends SolverContract<Transport, TransportResult> {
        @Override
        protected Solver<Transport, TransportResult> solver() {
            return new NorthWest();
        }

        @Override
        protected List<Transport> problems() {
            return List.of(Transport.between(PointCloud.onLine(0, 1, 5), PointCloud.onLine(-2, 2, 3, 9)));
        }
    }
}
