package dev.threadx.cli.out;

import dev.threadx.cli.yaml.Styles;
import dev.threadx.cli.yaml.YamlText;
import dev.threadx.spi.Verbatim;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.Node;

/** YAML. A sequence is one list, or else a document for each element. */
final class YamlLayout implements Layout {
  private final Consumer<String> out;
  private final YamlText yaml;
  private final boolean documents;
  private boolean started;

  YamlLayout(Consumer<String> out, Styles styles, boolean documents) {
    this.documents = documents;
    this.yaml = new YamlText(styles);
    this.out = out;
  }

  @Override
  public void row(@Nullable Object row) {
    if (documents) {
      String text = yaml.document(node(row));
      out.accept(started && !text.startsWith("--- ") ? "---\n" + text : text);
    } else {
      whole(Collections.singletonList(row));
    }
    started = true;
  }

  @Override
  public void whole(@Nullable Object value) {
    out.accept(yaml.document(node(value)));
  }

  @Override
  public void end() {
    out.accept(started || documents ? "" : "[]\n");
  }

  private Node node(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Set<String> names = new HashSet<>();
      return yaml.mapping(map, key -> key(key, names), this::node);
    }
    Iterator<?> elements = Values.elements(value);
    if (value != null && elements != null) {
      return yaml.sequence(value, elements, this::node);
    }
    String spelling = value instanceof Verbatim spelt ? spelt.textIn("yaml") : null;
    if (spelling != null) {
      return yaml.bare(spelling);
    }
    Object plain = value instanceof Verbatim spelt ? spelt.value() : Values.plain(value);
    if (plain instanceof Map<?, ?> || plain instanceof List<?>) {
      return node(plain);
    }
    return plain instanceof String text
        ? yaml.string(text)
        : yaml.bare(Values.text(plain).replace("NaN", ".nan").replace("Infinity", ".inf"));
  }

  private Node key(@Nullable Object key, Set<String> names) {
    Node known = yaml.knownKey(key);
    if (known == null && !names.add(Values.text(key))) {
      throw Values.clash(key);
    }
    return known != null ? known : yaml.string(Values.text(key));
  }
}
