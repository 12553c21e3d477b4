package io.monge.bridge.internal;

import io.monge.api.Certificate;
import io.monge.api.compute.Kernels;
import io.monge.api.compute.Sums;
import io.monge.api.geometry.Matrix;
import io.monge.api.geometry.Plan;
import io.monge.api.spi.SolverContext;
import io.monge.api.transport.Potentials;
import io.monge.bridge.Bridge;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The KL bridge by scaling the reference's rows and columns in turn, for as long as that converges quickly. The table is
 * {@code u_i W_ij v_j}, so a sweep reads the reference once and copies nothing. With {@code f(z) = z log z - z + k} the
 * certificate needs only the table's sums r and c, and the wanted column sums b:
 *
 * <pre>
 * objective = sum r_i log u_i + sum c_j log v_j - mass + k sum W_ij,     and the lower bound has b in place of c
 * </pre>
 *
 * <p>See Deming and Stephan, "On a least squares adjustment of a sampled frequency table when the expected marginal
 * totals are known", Annals of Mathematical Statistics 11(4), 1940.
 */
final class ProportionalFitting {
    /** More sweeps than this cost as much as setting up the accelerated solver. */
    private static final int MOST_SWEEPS = 30;

    /** Factors and sums between this and its reciprocal keep every product within the range of float64. */
    private static final double LARGEST_FACTOR = 1e70;

    private final Matrix reference;
    private final SolverContext context;
    private final double[] rowSums;
    private final double[] columnSums;
    private final double[] rowFactors;
    private final double[] columnFactors;

    /** The products of the reference's rows with the column factors. */
    private final double[] products;

    private ProportionalFitting(Bridge problem, SolverContext context) {
        this.context = context;
        reference = problem.reference();
        rowSums = problem.rowSums();
        columnSums = problem.columnSums();
        rowFactors = new double[rowSums.length];
        products = new double[rowSums.length];
        columnFactors = new double[columnSums.length];
        Arrays.fill(columnFactors, 1);
    }

    /**
     * The table, if it is solved or the run is stopped within a few sweeps. The reference is dense, and the divergence
     * entropic.
     *
     * @param observer sees each sweep's certificate
     */
    static Optional<Fit> attempt(Bridge problem, SolverContext context, Consumer<Certificate> observer) {
        Matrix reference = problem.reference();
        long bytes = Double.BYTES
                * (6L * reference.rows() + (6 + 5L * context.workers().threads()) * reference.columns());
        context.reserve(bytes, "its vectors");
        Optional<Fit> fit = new ProportionalFitting(problem, context)
                .run(problem.divergence().value(1) + 1, observer);
        context.release(bytes);
        return fit;
    }

    private Optional<Fit> run(double constant, Consumer<Certificate> observer) {
        double referenceTotal = 0;
        double previous = Double.POSITIVE_INFINITY;
        for (int sweep = 1; areModerate(rowSums) && areModerate(columnFactors); sweep++) {
            double[] reached = sweep();
            if (!areModerate(rowFactors) || !areModerate(reached)) {
                break;
            }
            referenceTotal = sweep == 1 ? Sums.of(products) : referenceTotal;
            Potentials potentials = Potentials.of(logarithms(rowFactors), logarithms(columnFactors));
            Certificate certificate = certify(potentials, reached, constant * referenceTotal);
            observer.accept(certificate);
            double error = certificate.marginalError();
            if (!context.proceed(1, error) || certificate.meets(context.tolerance())) {
                return Optional.of(
                        new Fit(new ScaledTable(reference, rowFactors, columnFactors), potentials, certificate));
            } else if (sweep == MOST_SWEEPS
                    || !(error * Math.pow(error / previous, MOST_SWEEPS - sweep) <= context.tolerance())) {
                break;
            }
            previous = error;
            for (int j = 0; j < reached.length; j++) {
                columnFactors[j] *= columnSums[j] / reached[j];
            }
        }
        return Optional.empty();
    }

    /** Makes the rows right, and returns the columns' sums. */
    private double[] sweep() {
        Kernels kernels = context.kernels();
        int n = columnFactors.length;
        double[] sums = context.workers().sum(rowFactors.length, 2L * n, (from, to) -> {
            double[] row = new double[n];
            double[] part = new double[n];
            for (int i = from; i < to; i++) {
                context.lastCheckpoint();
                reference.copyRow(i, row);
                products[i] = kernels.dot(row, columnFactors, n);
                rowFactors[i] = rowSums[i] / products[i];
                kernels.addScaled(rowFactors[i], row, part, n);
            }
            return part;
        });
        for (int j = 0; j < n; j++) {
            sums[j] *= columnFactors[j];
        }
        return sums;
    }

    private Certificate certify(Potentials potentials, double[] reached, double constant) {
        Kernels kernels = context.kernels();
        double mass = Sums.of(rowSums);
        double shared = kernels.dot(rowSums, potentials.row(), rowSums.length) - mass + constant;
        double objective = shared + kernels.dot(reached, potentials.column(), reached.length);
        double bound = shared + kernels.dot(columnSums, potentials.column(), reached.length);
        double error = (Sums.distance(reached, columnSums) + Math.ulp(mass)) / mass;
        return new Certificate(objective, objective, bound, Certificate.gap(objective, bound, mass), error, 0, mass);
    }

    private static boolean areModerate(double[] values) {
        for (double value : values) {
            if (!(value < LARGEST_FACTOR && value > 1 / LARGEST_FACTOR)) {
                return false;
            }
        }
        return true;
    }

    private double[] logarithms(double[] values) {
        double[] logs = new double[values.length];
        context.kernels().log(values, logs, values.length);
        return logs;
    }

    /** Where the sweeps ended. */
    record Fit(Plan table, Potentials potentials, Certificate certificate) {}
}
