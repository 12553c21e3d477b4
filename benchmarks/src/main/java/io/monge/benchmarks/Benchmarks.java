package io.monge.benchmarks;

import io.monge.core.Monge;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs one suite: {@code benchmarks/run SUITE [name=value ...]}. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Runs the suite that the first argument names, or lists the suites. */
    public static void main(String[] arguments) throws Exception {
        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("sinkhorn", (monge, settings) -> TransportSuites.compare(Case.sinkhorn(settings), monge, settings));
        suites.put("exact", (monge, settings) -> TransportSuites.compare(Case.exact(settings), monge, settings));
        suites.put("variety", (monge, settings) -> TransportSuites.compare(Case.variety(settings), monge, settings));
        suites.put("line", TransportSuites::line);
        suites.put("lazy", TransportSuites::lazy);
        suites.put("first-call", FirstCallSuite::run);
        suites.put("cold", ColdSuite::run);
        suites.put("compose", TransportSuites::compose);
        suites.put("constraints", ConstraintSuite::grid);
        suites.put("linear", ConstraintSuite::againstHighs);
        suites.put("align", AlignSuite::run);
        suites.put("families", FamiliesSuite::run);
        suites.put("batch", TransportSuites::batch);
        suites.put("bridge", BridgeSuites::speed);
        suites.put("bridge-plots", BridgeSuites::plots);
        suites.put("gaussians", ToyExperiments::gaussians);
        suites.put("sorting", ToyExperiments::sorting);
        suites.put("grid-world", GridWorld::run);
        suites.put("detection", DetectionSuite::accuracy);
        suites.put("detection-speed", DetectionSuite::speed);
        suites.put("order", OrderSuite::run);
        suites.put("table-jobs", TableJobsSuite::run);
        suites.put("scale", ScaleSuite::run);
        suites.put("large-exact", LargeExactSuite::run);
        suites.put("large-entropic", LargeEntropicSuite::run);
        suites.put("jobs", JobsSuite::run);
        suites.put("flows", FlowPeers::run);
        suites.put("hardware", HardwareSuite::run);
        suites.put("spark", SparkSuite::run);
        suites.put("barycenter", BarycenterSuite::run);
        suites.put(
                "kernels",
                (monge, settings) -> org.openjdk.jmh.Main.main(new String[] {KernelBenchmarks.class.getSimpleName()}));
        if (arguments.length == 0 || !suites.keySet().containsAll(List.of(arguments[0].split(",", -1)))) {
            System.err.println(
                    "usage: benchmarks/run SUITE[,SUITE...] [only=TEXT[+TEXT...]] [peer=false] [threads=N] [scalar=true]"
                            + " [patience=SECONDS] [fashion=FOLDER] [mnist=FOLDER] [out=FOLDER]\nsuites: "
                            + String.join(", ", suites.keySet()));
            System.exit(2);
        }
        Settings settings = Settings.parse(List.of(arguments).subList(1, arguments.length));
        Monge.Builder builder = Monge.builder()
                .threads(settings.integer("threads", Runtime.getRuntime().availableProcessors()));
        try (Monge monge = (settings.flag("scalar", false) ? builder.scalarKernels() : builder).build()) {
            System.out.println(
                    "Java " + Runtime.version() + ", " + monge.kernel() + " kernels; " + Peer.versions(settings));
            monge.warmUp();

            for (String name : arguments[0].split(",", -1)) {
                Objects.requireNonNull(suites.get(name)).run(monge, settings);
            }
        }
    }

    /** A group of measurements that prints its own table. */
    @FunctionalInterface
    interface Suite {
        void run(Monge monge, Settings settings) throws Exception;
    }
}
