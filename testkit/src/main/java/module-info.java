/** Contract tests that a plugin's own tests extend. */
module io.monge.testkit {
    requires transitive io.monge.core;
    requires transitive org.junit.jupiter.api;

    exports io.monge.testkit;
}
