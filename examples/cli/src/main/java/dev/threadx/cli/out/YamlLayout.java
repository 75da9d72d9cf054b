package dev.threadx.cli.out;

import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.representer.StandardRepresenter;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** YAML. A sequence is one list, or else a document for each element. */
final class YamlLayout implements Layout {
  private final Consumer<String> out;
  private final DumpSettings settings =
      DumpSettings.builder()
          .setSchema(new Cautious())
          .setDefaultFlowStyle(FlowStyle.BLOCK)
          .setSplitLines(false)
          .build();
  private final Dump dump = new Dump(settings, new Plain(settings));
  private final boolean documents;
  private boolean started;

  YamlLayout(Consumer<String> out, boolean documents) {
    this.documents = documents;
    this.out = out;
  }

  @Override
  public void row(@Nullable Object row) {
    if (documents) {
      out.accept((started ? "---\n" : "") + dump.dumpToString(Values.plain(row)));
    } else {
      whole(Collections.singletonList(row));
    }
    started = true;
  }

  @Override
  public void whole(@Nullable Object value) {
    out.accept(dump.dumpToString(Values.plain(value)));
  }

  @Override
  public void end() {
    out.accept(started || documents ? "" : "[]\n");
  }

  /** Has strings quoted that a reader of YAML 1.1 would take for something else. */
  private static final class Cautious extends CoreSchema {
    @Override
    public ScalarResolver getScalarResolver() {
      ScalarResolver core = super.getScalarResolver();
      return (value, implicit) -> {
        Tag tag = core.resolve(value, implicit);
        return implicit
                && tag.equals(Tag.STR)
                && value.matches("(?i)y|n|yes|no|on|off|[-+]?\\d[\\d_:.+tz-]*")
            ? Tag.INT
            : tag;
      };
    }
  }

  /** YAML 1.1 would take Java's 1.0E7 for a string. */
  private static final class Plain extends StandardRepresenter {
    Plain(DumpSettings settings) {
      super(settings);
      representers.put(
          Double.class,
          value ->
              representScalar(
                  Tag.FLOAT,
                  Values.text(value).replace("NaN", ".nan").replace("Infinity", ".inf")));
    }
  }
}
