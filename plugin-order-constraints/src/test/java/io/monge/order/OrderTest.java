package io.monge.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.monge.api.constraint.Constraint;
import io.monge.api.geometry.Geometry;
import io.monge.testkit.ConstraintContract;
import org.junit.jupiter.api.Test;

class OrderTest extends ConstraintContract {
    @Override
    protected Constraint constraint() {
        return Order.largest(new Cell(0, 2), new Cell(3, 1), new Cell(0, 5), new Cell(2, 2));
    }

    @Test
    void repeatedAndOutOfRangeCellsAreRefused() {
        assertThatThrownBy(() -> Order.largest(new Cell(1, 1), new Cell(1, 1))).hasMessageContaining("1@1 is repeated");
        assertThatThrownBy(() -> Order.largest(new Cell(4, 0)).on(geometry())).hasMessageContainingAll("4@0", "4 by 7");
    }

    @Test
    void theLowestPoolTakesInWhatIsAboveIt() {
        double[] plan = {1, 6, 3, 0, 2, 9};
        ((Order) Order.largest(new Cell(1, 2), new Cell(0, 0)).on(Geometry.of(new double[2][3]))).project(plan);
        assertThat(plan).containsExactly(3.5, 3.5, 3, 0, 2, 9);
    }
}
