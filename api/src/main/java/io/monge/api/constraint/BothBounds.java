package io.monge.api.constraint;

/** The intersection of two sets of bounds. */
record BothBounds(EntryBounds first, EntryBounds second) implements EntryBounds {
    @Override
    public String name() {
        return first.name().equals(second.name()) ? first.name() : first.name() + " and " + second.name();
    }

    @Override
    public double lower(int row, int column) {
        return Math.max(first.lower(row, column), second.lower(row, column));
    }

    @Override
    public double upper(int row, int column) {
        return Math.min(first.upper(row, column), second.upper(row, column));
    }

    @Override
    public boolean isUniform() {
        return first.isUniform() && second.isUniform();
    }

    @Override
    public boolean hasFloor() {
        return first.hasFloor() || second.hasFloor();
    }
}
