package io.monge.core.interior;

import io.monge.api.constraint.ConvexSet;
import io.monge.api.constraint.EntryBounds;
import io.monge.api.constraint.ExplicitSet;
import io.monge.api.constraint.LinearSet;
import io.monge.api.spi.SolverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Adds one constraint's conditions to a transport program. */
final class SetWriter implements ExplicitSet.Formulas {
    /** Limits that miss each other by less than this fraction are taken to be meant as equal. */
    private static final double ROUNDING = 1e-12;

    private final TransportProgram transport;
    private final Unknowns unknowns;
    private final ConvexSet set;
    private final SolverContext context;
    private final double mass;
    private boolean impossible;

    /** The linear set's condition that is being written. */
    private int writing;

    private SetWriter(TransportProgram transport, ConvexSet set, double mass, SolverContext context) {
        this.transport = transport;
        this.set = set;
        this.mass = mass;
        this.context = context;
        unknowns = transport.program.unknowns;
    }

    static boolean canWrite(ConvexSet set) {
        return set instanceof EntryBounds || set instanceof LinearSet || set instanceof ExplicitSet;
    }

    /** Writes the set; false if one of its conditions cannot hold within the cells' bounds. */
    static boolean write(ConvexSet set, TransportProgram transport, double mass, SolverContext context) {
        SetWriter writer = new SetWriter(transport, set, mass, context);
        if (set instanceof ExplicitSet explicit) {
            explicit.writeTo(writer);
        } else if (set instanceof LinearSet linear && !(set instanceof EntryBounds)) {
            writer.writeByRows(linear);
        }
        return !writer.impossible;
    }

    private void writeByRows(LinearSet linear) {
        List<List<Integer>> rowsOf = new ArrayList<>();
        IntStream.range(0, linear.conditions()).forEach(condition -> rowsOf.add(new ArrayList<>()));
        for (int i = 0; i < transport.rows; i++) {
            for (int condition : linear.conditionsOn(i)) {
                rowsOf.get(condition).add(i);
            }
        }
        double[] line = new double[transport.columns];
        for (int condition = 0; condition < rowsOf.size(); condition++) {
            Terms terms = new Terms();
            for (int i : rowsOf.get(condition)) {
                context.checkpoint();
                linear.coefficients(condition, i, line);
                for (int j = 0; j < line.length; j++) {
                    terms.add(i, j, line[j]);
                }
            }
            writing = condition;
            add(terms, linear.lower(condition), linear.upper(condition));
        }
    }

    @Override
    public void linear(int[] rows, int[] columns, double[] coefficients, double lower, double upper) {
        Terms terms = new Terms();
        for (int e = 0; e < coefficients.length; e++) {
            terms.add(rows[e], columns[e], coefficients[e]);
        }
        add(terms, lower, upper);
    }

    private void add(Terms terms, double lower, double upper) {
        if (terms.count == 0) {
            impossible |= lower > ROUNDING * mass || upper < -ROUNDING * mass;
        } else if (terms.count == 1) {
            double factor = terms.coefficients[0];
            narrow(terms.variables[0], (factor > 0 ? lower : upper) / factor, (factor > 0 ? upper : lower) / factor);
        } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
            int slack = -1;
            if (lower < upper) {
                slack = unknowns.add(lower, upper, Math.min(upper - lower, Math.min(mass, terms.size)));
                terms.append(slack, -1);
            }
            Equation equation = new Equation(
                    Arrays.copyOf(terms.variables, terms.count),
                    Arrays.copyOf(terms.coefficients, terms.count),
                    slack < 0 ? lower : 0);
            equation.group = terms.row >= 0 && transport.groupsRows() ? terms.row : Equation.SHARED;
            add(equation, slack);
        }
    }

    private void narrow(int k, double lower, double upper) {
        double least = Math.max(unknowns.lower[k], lower);
        double most = Math.min(unknowns.upper[k], upper);
        impossible |= least > most + ROUNDING * mass;
        unknowns.lower[k] = Math.min(least, unknowns.upper[k]);
        unknowns.upper[k] = Math.max(most, unknowns.lower[k]);
    }

    @Override
    public void normAtMost(double radius) {
        int[] terms = IntStream.rangeClosed(0, transport.cells()).toArray();
        double[] coefficients = new double[terms.length];
        int slack = unknowns.add(Double.NEGATIVE_INFINITY, radius / 2, radius);
        terms[terms.length - 1] = slack;
        coefficients[terms.length - 1] = -1;
        Equation equation = new Equation(terms, coefficients, 0);
        equation.radius = radius;
        add(equation, slack);
    }

    private void add(Equation equation, int slack) {
        // A term has an index and a coefficient; an equation has its objects, its multipliers and its slack.
        context.reserve(
                12L * equation.unknowns.length + 200 + Double.BYTES * CentralPath.ARRAYS,
                "the conditions of '" + set.name() + "'");
        equation.slack = slack;
        equation.set = set;
        equation.condition = writing;
        transport.program.equations.add(equation);
    }

    /** The non-zero terms of one condition on open cells. */
    private final class Terms {
        int[] variables = new int[4];
        double[] coefficients = new double[4];
        int count;
        double size;

        /** The row that all the terms lie in; -1 if there are several. */
        int row;

        void add(int i, int j, double coefficient) {
            int k = coefficient == 0 ? -1 : transport.variable(i, j);
            if (k >= 0) {
                row = count == 0 || row == i ? i : -1;
                size += Math.abs(coefficient) * unknowns.size[k];
                append(k, coefficient);
            }
        }

        void append(int k, double coefficient) {
            if (count == variables.length) {
                variables = Arrays.copyOf(variables, 2 * count);
                coefficients = Arrays.copyOf(coefficients, 2 * count);
            }
            variables[count] = k;
            coefficients[count++] = coefficient;
        }
    }
}
