/** Problems, geometries, results, and the interfaces that plugins implement. */
module io.monge.api {
    requires transitive org.jspecify;

    exports io.monge.api;
    exports io.monge.api.barycenter;
    exports io.monge.api.compute;
    exports io.monge.api.constraint;
    exports io.monge.api.data;
    exports io.monge.api.driver;
    exports io.monge.api.geometry;
    exports io.monge.api.regularizer;
    exports io.monge.api.spi;
    exports io.monge.api.transport;
}
