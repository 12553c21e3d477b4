package io.monge.maps;

import io.monge.api.InvalidInputException;
import io.monge.api.geometry.Metric;
import io.monge.api.geometry.PointCloud;
import java.util.List;

/** The simplest classifier, as a measure of what a {@link DomainAdaptation} has gained. */
public final class NearestNeighbour {
    private NearestNeighbour() {}

    /** The share of the test points whose nearest training point, by Euclidean distance, has their class. */
    public static double accuracy(PointCloud training, List<?> trainingClasses, PointCloud test, List<?> testClasses) {
        if (training.size() != trainingClasses.size()
                || test.size() != testClasses.size()
                || training.dimension() != test.dimension()) {
            throw new InvalidInputException("give a class for each point, and the same coordinates on both sides");
        }
        double[][] known = training.coordinates().toArray();
        Metric metric = Metric.squaredEuclidean();
        int right = 0;
        for (int j = 0; j < test.size(); j++) {
            double[] point = test.point(j);
            int nearest = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < known.length; i++) {
                double cost = metric.cost(known[i], point);
                if (cost < least) {
                    least = cost;
                    nearest = i;
                }
            }
            right += trainingClasses.get(nearest).equals(testClasses.get(j)) ? 1 : 0;
        }
        return right / (double) test.size();
    }
}
