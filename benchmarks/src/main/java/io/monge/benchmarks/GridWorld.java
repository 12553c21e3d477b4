package io.monge.benchmarks;

import io.monge.api.Messages;
import io.monge.api.compute.Ranking;
import io.monge.core.Monge;
import io.monge.robust.RobustSorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section 5.2 of the beta-potential thesis: offline reinforcement learning on a 4 by 7 grid with two lotteries. */
final class GridWorld {
    private static final int WIDTH = 7;
    private static final int BLOCKS = 28;
    private static final int ACTIONS = 4;
    private static final int START = 21;
    private static final int GOAL = 6;
    private static final int STEPS = 20;
    /** The thesis does not give its discount. */
    private static final double DISCOUNT = 0.9;

    private GridWorld() {}

    static void run(Monge monge, Settings settings) {
        int draws = settings.integer("draws", 10);
        Map<String, ToDoubleFunction<double[]>> agents = new LinkedHashMap<>();
        agents.put("ordinary median", returns -> Ranking.quantile(returns, 0.5));
        agents.put("beta-sorting", returns -> monge.solve(
                        RobustSorting.of(thinned(returns)).within(0.5, Math.sqrt(1500)))
                .quantile(0.5));
        Comparison.header("agent", "mean reward", "reaches the goal, %", "ends in a lottery, %");
        agents.forEach((name, median) -> {
            DoubleSummaryStatistics rewards = new DoubleSummaryStatistics();
            long[] endings = new long[2];
            for (int draw = 0; draw < draws; draw++) {
                Random random = new Random(draw);
                int[] policy = learn(random, median);
                for (int trial = 0; trial < 200_000; trial++) {
                    List<Step> steps = trial(
                            random, block -> random.nextDouble() < 0.01 ? random.nextInt(ACTIONS) : policy[block]);
                    rewards.accept(steps.stream().mapToDouble(Step::reward).sum());
                    double last = steps.get(steps.size() - 1).reward();
                    endings[0] += last == 5 ? 1 : 0;
                    endings[1] += Math.abs(last) > 5 ? 1 : 0;
                }
            }
            Comparison.row(
                    name,
                    Messages.number(rewards.getAverage(), 3),
                    Messages.number(100.0 * endings[0] / rewards.getCount(), 3),
                    Messages.number(100.0 * endings[1] / rewards.getCount(), 3));
        });
    }

    /** Robust sorting is quadratic, so a long list of returns is stood for by 200 of its order statistics. */
    private static double[] thinned(double[] returns) {
        double[] sorted = Arrays.stream(returns).sorted().toArray();
        int count = Math.min(200, sorted.length);
        return IntStream.range(0, count)
                .mapToDouble(k -> sorted[(int) ((k + 0.5) * sorted.length / count)])
                .toArray();
    }

    /** Algorithm 6 on random walks, and then for each block the action of the highest median return. */
    private static int[] learn(Random random, ToDoubleFunction<double[]> median) {
        List<DoubleStream.Builder> returns =
                Stream.generate(DoubleStream::builder).limit(BLOCKS * ACTIONS).toList();
        for (int trial = 0; trial < 2000; trial++) {
            List<Step> steps = trial(random, block -> random.nextInt(ACTIONS));
            double total = 0;
            for (int k = steps.size() - 1; k >= 0; k--) {
                total = steps.get(k).reward() + DISCOUNT * total;
                returns.get(steps.get(k).block() * ACTIONS + steps.get(k).action())
                        .add(total);
            }
        }
        double[] medians = returns.stream()
                .map(builder -> builder.build().toArray())
                .mapToDouble(values -> values.length == 0 ? Double.NaN : median.applyAsDouble(values))
                .map(value -> Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value)
                .toArray();
        return IntStream.range(0, BLOCKS)
                .map(block -> IntStream.range(0, ACTIONS)
                        .boxed()
                        .max(Comparator.comparingDouble(action -> medians[block * ACTIONS + action]))
                        .orElseThrow())
                .toArray();
    }

    private static List<Step> trial(Random random, IntUnaryOperator policy) {
        List<Step> steps = new ArrayList<>();
        for (int block = START; steps.size() < STEPS; ) {
            int action = policy.applyAsInt(block);
            int next = move(block, action);
            while (next == block) {
                // The agent always moves: an action into a wall is drawn again.
                action = random.nextInt(ACTIONS);
                next = move(block, action);
            }
            double luck = next == 0 || next == BLOCKS - 1 ? random.nextDouble() : 1;
            double prize = next == GOAL ? 5 : luck < 0.3 ? 500 : luck < 0.4 ? -1500 : 0;
            steps.add(new Step(block, action, prize != 0 || steps.size() == STEPS - 1 ? prize : -0.05));
            if (prize != 0) {
                break;
            }
            block = next;
        }
        return steps;
    }

    private static int move(int block, int action) {
        int next = block + new int[] {-WIDTH, 1, WIDTH, -1}[action];
        return next < 0 || next >= BLOCKS || (action % 2 == 1 && next / WIDTH != block / WIDTH) ? block : next;
    }

    private record Step(int block, int action, double reward) {}
}
