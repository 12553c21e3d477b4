package io.monge.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import io.monge.api.geometry.PointCloud;
import io.monge.api.regularizer.Regularizer;
import io.monge.api.spi.Extension;
import io.monge.api.spi.ProblemKind;
import io.monge.api.transport.Transport;
import io.monge.core.constraint.Capacity;
import io.monge.core.guice.MongeModule;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class GuicePartsTest {

    /** A part that has only a name, since the engine does no more here than list it. */
    private static <T> T part(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "name", "toString" -> "mine";
                    case "hashCode" -> 1;
                    case "equals" -> proxy == arguments[0];
                    default -> List.of();
                }));
    }

    @Test
    void aHostContributesEveryKindOfPart() {
        Regularizer regularizer = part(Regularizer.class);
        ProblemKind<?, ?> kind = part(ProblemKind.class);
        var injector = Guice.createInjector(new MongeModule(), binder -> {
            MongeModule.addRegularizer(binder).toInstance(Extension.of("own", "", given -> regularizer));
            MongeModule.addConstraint(binder).toInstance(Extension.of("third", "", given -> Capacity.atMost(1 / 3.0)));
            MongeModule.addMetric(binder)
                    .toInstance(Extension.of("uphill", "", given -> (x, y) -> Math.max(0, y[0] - x[0])));
            MongeModule.addProblemKind(binder).toInstance(kind);
        });
        try (Monge monge = injector.getInstance(Monge.class)) {
            Catalog catalog = monge.catalog();
            assertThat(catalog.regularizers().create("own")).isSameAs(regularizer);
            assertThat(catalog.problems()).containsExactly(new Catalog.Kind(kind, "host"));
            Transport problem = Transport.between(
                            PointCloud.onLine(0, 1),
                            PointCloud.onLine(0, 1),
                            catalog.metrics().create("uphill"))
                    .subjectTo(catalog.constraints().create("third"));
            assertThat(monge.solve(problem).cost()).isCloseTo(1 / 6.0, org.assertj.core.api.Assertions.within(1e-6));
        }
    }
}
