package org.example.plugin;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Solver;
import io.monge.api.transport.Transport;
import io.monge.api.transport.TransportResult;
import io.monge.testkit.ConstraintContract;
import io.monge.testkit.RegularizerContract;
import io.monge.testkit.SolverContract;
import java.util.List;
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
