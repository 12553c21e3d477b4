import io.monge.api.spi.Plugin;

/** The engine, and the constraints that come with it. */
module io.monge.core {
    requires transitive io.monge.api;
    requires static transitive com.google.guice;
    requires org.slf4j;

    exports io.monge.core;
    exports io.monge.core.constraint;
    exports io.monge.core.guice;

    uses Plugin;
}
