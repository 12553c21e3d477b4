package io.monge.core;

import io.monge.api.spi.Input;
import io.monge.api.spi.Output;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.ProblemKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The kinds of problem that plugins declare. One that a host could not make a command of is left out, with a warning. */
final class ProblemKinds {
    private final Map<String, Catalog.Kind> byName = new LinkedHashMap<>();
    private final Consumer<String> warnings;

    ProblemKinds(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    List<Catalog.Kind> all() {
        return List.copyOf(byName.values());
    }

    void add(String plugin, List<ProblemKind<?, ?>> kinds) {
        for (ProblemKind<?, ?> kind : kinds) {
            Optional<String> fault = Optional.ofNullable(byName.get(kind.name()))
                    .map(first -> first.plugin() + " has one of that name; rename or remove one of them")
                    .or(() -> misnamed(kind))
                    .or(() -> misplaced(kind.inputs()));
            if (fault.isPresent()) {
                warnings.accept("the kind of problem '" + kind.name() + "' of " + plugin + " is left out, since "
                        + fault.get());
            } else {
                byName.put(kind.name(), new Catalog.Kind(kind, plugin));
            }
        }
    }

    private static Optional<String> misnamed(ProblemKind<?, ?> kind) {
        List<String> names = new ArrayList<>();
        kind.inputs().stream().map(Input::name).forEach(names::add);
        kind.parameters().stream().map(Parameter::name).forEach(names::add);
        kind.outputs().stream().map(Output::name).forEach(names::add);
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                return Optional.of("it uses the name '" + name + "' twice; rename one");
            }
        }
        names.add(kind.name());
        return names.stream()
                .filter(name -> !name.matches("[a-z][a-z0-9-]*"))
                .findFirst()
                .map(name -> "'" + name + "' cannot be a name; use lower-case letters, digits and hyphens");
    }

    /** After an input that may be left out or repeated, no other could be told by its place. */
    private static Optional<String> misplaced(List<Input> inputs) {
        List<Input> positional = inputs.stream().filter(Input::isPositional).toList();
        for (int k = 1; k < positional.size(); k++) {
            Input before = positional.get(k - 1);
            boolean repeats = before.role() == Input.Role.POINT_SETS || before.role() == Input.Role.CONSTRAINTS;
            if (repeats || (!before.isRequired() && positional.get(k).isRequired())) {
                return Optional.of("its input '" + before.name() + "' has no fixed place; declare it last");
            }
        }
        return Optional.empty();
    }
}
