package dev.threadx.cli.yaml;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Writes a value as one YAML document, with the {@link Styles} of what was read. */
public final class YamlText {
  /** What a reader of YAML 1.1 would not take for a string, though one of 1.2 would. */
  private static final Pattern TYPED =
      Pattern.compile("(?i)y|n|yes|no|on|off|[-+]?\\d[\\d_:.+tz-]*|\\$\\{.*");

  private static final Pattern OWN_TAG = Pattern.compile("![\\w:./-]+");

  private final DumpSettings settings =
      DumpSettings.builder().setSchema(new Cautious()).setSplitLines(false).build();
  private final ScalarResolver resolver = settings.getSchema().getScalarResolver();
  private final Styles styles;

  /**
   * The library quotes every scalar that has a tag. So {@code !Ref a} goes through it as this word
   * and a number, which no data can be expected to hold, and is put back afterwards.
   */
  private final String standIn =
      "s" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "s";

  private final Pattern standIns = Pattern.compile(standIn + "(\\d+)");
  private final List<String> putOff = new ArrayList<>();

  /** For one thread. */
  public YamlText(Styles styles) {
    this.styles = styles;
  }

  static boolean looksTyped(String text) {
    return TYPED.matcher(text).matches();
  }

  /** The text of the document. Its root comes from the methods below. */
  public String document(Node root) {
    StringBuilder out = new StringBuilder();
    new Dump(settings)
        .dumpNode(
            root,
            new StreamDataWriter() {
              @Override
              public void write(String text) {
                out.append(text);
              }

              @Override
              public void write(String text, int offset, int length) {
                out.append(text, offset, offset + length);
              }
            });
    String text =
        putOff.isEmpty()
            ? out.toString()
            : standIns
                .matcher(out)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(putOff.get(Integer.parseInt(found.group(1)))));
    putOff.clear();
    return text;
  }

  /** A scalar that is written just so. */
  public Node bare(String text) {
    return new ScalarNode(resolver.resolve(text, true), text, ScalarStyle.PLAIN);
  }

  /** A string, in quotes if it had them or needs them. */
  public Node string(String text) {
    Styles.Style style = styles.of(text);
    if (style == null) {
      return new ScalarNode(
          Tag.STR, text, text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN);
    }
    Tag tag = style.tag();
    boolean plain = style.quotes() == ScalarStyle.PLAIN && !text.contains("\n");
    if (plain && tag == null) {
      return bare(text);
    }
    if (plain && tag != null && !text.isEmpty() && OWN_TAG.matcher(tag.getValue()).matches()) {
      putOff.add(tag.getValue() + " " + text);
      return bare(standIn + (putOff.size() - 1));
    }
    return new ScalarNode(tag != null ? tag : Tag.STR, text, style.quotes());
  }

  /** A key that is no string, if YAML that was read had it; and otherwise null. */
  public @Nullable Node knownKey(@Nullable Object key) {
    String text = key instanceof String ? null : styles.ofKey(key);
    return text == null ? null : bare(text);
  }

  /** {@code elements} are those of {@code whole}. */
  public Node sequence(Object whole, Iterator<?> elements, Function<@Nullable Object, Node> node) {
    List<@Nullable Object> all = new ArrayList<>();
    elements.forEachRemaining(all::add);
    Tag tag = tagOf(whole);
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      tag = tag != null ? tag : styles.around(all.get(i), i, all.size());
      nodes.add(node.apply(all.get(i)));
    }
    return new SequenceNode(tag != null ? tag : Tag.SEQ, nodes, FlowStyle.BLOCK);
  }

  /** The functions make the nodes of its keys and of its values. */
  public Node mapping(
      Map<?, ?> map, Function<@Nullable Object, Node> key, Function<@Nullable Object, Node> value) {
    Tag tag = tagOf(map);
    List<NodeTuple> entries = new ArrayList<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      tag = tag != null ? tag : styles.around(entry.getValue(), entry.getKey(), map.size());
      entries.add(new NodeTuple(key.apply(entry.getKey()), value.apply(entry.getValue())));
    }
    return new MappingNode(tag != null ? tag : Tag.MAP, entries, FlowStyle.BLOCK);
  }

  private @Nullable Tag tagOf(Object whole) {
    Styles.Style style = styles.of(whole);
    return style == null ? null : style.tag();
  }

  /** Has strings quoted that a reader of YAML 1.1 would take for something else. */
  private static final class Cautious extends CoreSchema {
    @Override
    public ScalarResolver getScalarResolver() {
      ScalarResolver core = super.getScalarResolver();
      return (value, implicit) -> {
        Tag tag = core.resolve(value, implicit);
        return implicit && tag.equals(Tag.STR) && looksTyped(value) ? Tag.INT : tag;
      };
    }
  }
}
