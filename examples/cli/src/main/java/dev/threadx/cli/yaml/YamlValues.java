package dev.threadx.cli.yaml;

import dev.threadx.spi.Verbatim;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.ConstructNode;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.constructor.StandardConstructor;
import org.snakeyaml.engine.v2.exceptions.ConstructorException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Makes values of YAML's nodes. A node with a tag that it does not know is read without it. */
public final class YamlValues extends StandardConstructor {
  private static final int MOST_ALIASES = 10_000;
  private static final String IS_KEY = "key";
  private static final Pattern STAYS_TEXT = Pattern.compile("[-+]?0\\d+|\\$\\{.*");

  private final Styles styles;
  private final boolean exact;
  private final boolean verbatim;
  private final Consumer<String> tags;

  private YamlValues(
      LoadSettings settings,
      Styles styles,
      boolean exact,
      boolean verbatim,
      Consumer<String> tags) {
    super(settings);
    this.styles = styles;
    this.exact = exact;
    this.verbatim = verbatim;
    this.tags = tags;
  }

  /** The documents, as they are asked for. {@code tags} is told of each unknown tag. */
  public static Iterator<?> documents(
      Reader in, Styles styles, boolean exact, boolean verbatim, Consumer<String> tags) {
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(new KeepingZeros())
            .setCodePointLimit(Integer.MAX_VALUE)
            .setMaxAliasesForCollections(MOST_ALIASES)
            .setAllowNonScalarKeys(true)
            .build();
    return new Load(settings, new YamlValues(settings, styles, exact, verbatim, tags))
        .loadAllFromReader(in)
        .iterator();
  }

  @Override
  protected @Nullable Object constructObject(Node node) {
    if (node.isRecursive()) {
      throw new ConstructorException(
          null, Optional.empty(), "an alias stands inside its own anchor", node.getStartMark());
    }
    Object value = super.constructObject(node);
    if (!(node instanceof ScalarNode scalar)) {
      return value;
    }
    if (node.isResolved() && node.getStartMark().filter(YamlValues::isAtATag).isPresent()) {
      tags.accept("!");
    }
    if (value instanceof String text) {
      if (!isOwn(node) && (!scalar.isPlain() || YamlText.looksTyped(text))) {
        // The empty string, for one, may be shared.
        value = distinct(text);
        styles.put(value, new Styles.Style(null, scalar.getScalarStyle()));
      }
      return value;
    }
    if (value instanceof Double real && exact && Double.isFinite(real)) {
      value = new BigDecimal(scalar.getValue());
    }
    boolean spelt =
        scalar.isPlain()
            && node.isResolved()
            && (value == null || value instanceof Number || value instanceof Boolean);
    if (node.getProperty(IS_KEY) != null) {
      if (spelt) {
        styles.putKey(value, scalar.getValue());
      }
      return value;
    }
    return spelt && verbatim && !scalar.getValue().equals("null")
        ? Verbatim.of(value, scalar.getValue(), "yaml")
        : value;
  }

  @Override
  protected Optional<ConstructNode> findConstructorFor(Node node) {
    return isOwn(node) ? Optional.of(this::tagged) : super.findConstructorFor(node);
  }

  @Override
  protected void flattenMapping(MappingNode node) {
    node.getValue().forEach(entry -> entry.getKeyNode().setProperty(IS_KEY, true));
    super.flattenMapping(node);
  }

  /** A ! by itself leaves no other sign in its node. */
  private static boolean isAtATag(Mark mark) {
    return mark.getPointer() < mark.getBuffer().length
        && mark.getBuffer()[mark.getPointer()] == '!';
  }

  private boolean isOwn(Node node) {
    return !tagConstructors.containsKey(node.getTag()) || node.getTag().equals(Tag.BINARY);
  }

  private Object tagged(Node node) {
    Tag tag = node.getTag();
    tags.accept(tag.getValue().replace(Tag.PREFIX, "!!"));
    Object value;
    if (node instanceof ScalarNode scalar) {
      value = distinct(scalar.getValue());
    } else if (node instanceof SequenceNode sequence) {
      List<Object> list = constructSequence(sequence);
      for (int i = 0; i < list.size(); i++) {
        notePart(list.get(i), sequence.getValue().get(i), tag, i, list.size());
      }
      value = list;
    } else {
      Map<Object, Object> map = constructMapping((MappingNode) node);
      for (var entry : ((MappingNode) node).getValue()) {
        Object key = constructObject(entry.getKeyNode());
        notePart(map.get(key), entry.getValueNode(), tag, key, map.size());
      }
      value = map;
    }
    styles.put(
        value,
        new Styles.Style(
            tag, node instanceof ScalarNode scalar ? scalar.getScalarStyle() : ScalarStyle.PLAIN));
    return value;
  }

  /** Only a part that stands nowhere else can show where it came from. */
  private void notePart(@Nullable Object part, Node node, Tag tag, @Nullable Object key, int size) {
    if (node.getAnchor().isEmpty()
        && (part instanceof String || part instanceof List<?> || part instanceof Map<?, ?>)) {
      styles.putPart(part, tag, key, size);
    }
  }

  private static String distinct(String text) {
    return String.valueOf(text.toCharArray());
  }

  /** YAML 1.2, except that {@code 00123} stays as it is written. */
  private static final class KeepingZeros extends CoreSchema {
    @Override
    public ScalarResolver getScalarResolver() {
      ScalarResolver core = super.getScalarResolver();
      return (value, implicit) ->
          STAYS_TEXT.matcher(value).matches() ? Tag.STR : core.resolve(value, implicit);
    }
  }
}
