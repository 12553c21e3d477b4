package io.monge.order;

/**
 * One entry of a plan.
 *
 * @param row the source, from 0
 * @param column the target, from 0
 */
public record Cell(int row, int column) {
    @Override
    public String toString() {
        return row + "@" + column;
    }
}
