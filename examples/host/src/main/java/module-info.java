/** An application that embeds Monge. */
module org.example.host {
    requires io.monge.all;
}
