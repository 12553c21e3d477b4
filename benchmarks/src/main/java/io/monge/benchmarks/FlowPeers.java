package io.monge.benchmarks;

import io.monge.api.geometry.Geometry;
import io.monge.api.geometry.PointGeometry;
import io.monge.api.transport.Transport;
import io.monge.core.Monge;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.flow.mincost.CapacityScalingMinimumCostFlow;
import org.jgrapht.alg.flow.mincost.MinimumCostFlowProblem;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;

/** What a JVM user would pick today for exact transport: a minimum-cost flow on the complete graph, with costs rounded to whole numbers. */
final class FlowPeers {
    private FlowPeers() {}

    static void run(Monge monge, Settings settings) {
        com.google.ortools.Loader.loadNativeLibraries();
        Comparison table = new Comparison("peer");
        compare(table, monge, "OR-Tools", settings.integer("size", 2000), FlowPeers::orTools);
        compare(table, monge, "JGraphT", settings.integer("size", 500), FlowPeers::jGraphT);
    }

    private static void compare(Comparison table, Monge monge, String name, int size, ToDoubleFunction<Geometry> peer) {
        PointGeometry points = Workloads.cube(size, 2);
        double[] cost = new double[1];
        double seconds = Timing.median(() -> cost[0] = peer.applyAsDouble(points) / size);
        table.add(
                "exact, plane " + size + " (peer: " + name + ")",
                Timing.of(() -> monge.solve(Transport.between(points.sources(), points.targets()))),
                new Timing(seconds, cost[0], 0));
    }

    private static double orTools(Geometry costs) {
        double unit = 1e-9;
        int size = costs.rows();
        var flow = new com.google.ortools.graph.MinCostFlow(2 * size, size * size);
        try {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    flow.addArcWithCapacityAndUnitCost(i, size + j, 1, Math.round(costs.cost(i, j) / unit));
                }
            }
            for (int node = 0; node < 2 * size; node++) {
                flow.setNodeSupply(node, node < size ? 1 : -1);
            }
            return flow.solve() == com.google.ortools.graph.MinCostFlowBase.Status.OPTIMAL
                    ? unit * (double) flow.getOptimalCost()
                    : Double.NaN;
        } finally {
            flow.delete();
        }
    }

    private static double jGraphT(Geometry costs) {
        double unit = 1e-8;
        int size = costs.rows();
        Graph<Integer, DefaultWeightedEdge> graph = new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        IntStream.range(0, 2 * size).forEach(graph::addVertex);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                graph.setEdgeWeight(graph.addEdge(i, size + j), Math.rint(costs.cost(i, j) / unit));
            }
        }
        return unit
                * new CapacityScalingMinimumCostFlow<Integer, DefaultWeightedEdge>()
                        .getMinimumCostFlow(new MinimumCostFlowProblem.MinimumCostFlowProblemImpl<>(
                                graph, node -> node < size ? 1 : -1, edge -> 1))
                        .getCost();
    }
}
