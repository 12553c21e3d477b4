package io.monge.core.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Inequalities that each compare one variable, the leaf, with another that many of them share, the hub: "no entry is
 * above this one" has as many as the plan has cells. They are eliminated from the Newton equations one by one, so that
 * the matrix that is factored does not grow with them. A leaf has one tie, and is no hub.
 */
final class Ties {
    /** A variable in fewer comparisons than this is not worth making a hub, which makes the matrix dense. */
    private static final int LEAST_SHARED = 32;

    final List<Tie> list = new ArrayList<>();
    final List<Integer> hubs = new ArrayList<>();
    private final boolean[] isTie;

    Ties(Program program) {
        isTie = new boolean[program.equations.size()];
        int[] comparisons = new int[program.unknowns.count];
        for (Equation equation : program.equations) {
            if (isComparison(equation, program.unknowns)) {
                comparisons[equation.unknowns[0]]++;
                comparisons[equation.unknowns[1]]++;
            }
        }
        boolean[] taken = new boolean[comparisons.length];
        int[] hubNumber = new int[comparisons.length];
        Arrays.fill(hubNumber, -1);
        for (int q = 0; q < isTie.length; q++) {
            Equation equation = program.equations.get(q);
            if (!isComparison(equation, program.unknowns)) {
                continue;
            }
            int side = comparisons[equation.unknowns[0]] > comparisons[equation.unknowns[1]] ? 0 : 1;
            int hub = equation.unknowns[side];
            int leaf = equation.unknowns[1 - side];
            if (comparisons[hub] >= LEAST_SHARED && comparisons[leaf] < LEAST_SHARED && !taken[leaf]) {
                if (hubNumber[hub] < 0) {
                    hubNumber[hub] = hubs.size();
                    hubs.add(hub);
                }
                taken[leaf] = true;
                isTie[q] = true;
                list.add(new Tie(
                        q,
                        leaf,
                        equation.coefficients[1 - side],
                        hub,
                        equation.coefficients[side],
                        hubNumber[hub],
                        equation.slack));
            }
        }
    }

    private static boolean isComparison(Equation equation, Unknowns unknowns) {
        return equation.slack >= 0
                && equation.unknowns.length == 3
                && equation.radius == 0
                && !unknowns.isFixed(equation.unknowns[0])
                && !unknowns.isFixed(equation.unknowns[1]);
    }

    boolean has(int equation) {
        return isTie[equation];
    }

    /** The equation {@code a x[leaf] + b x[hub] - x[slack] = total}. */
    record Tie(int equation, int leaf, double a, int hub, double b, int hubNumber, int slack) {}
}
