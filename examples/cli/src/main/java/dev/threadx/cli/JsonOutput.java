package dev.threadx.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes results as JSON Lines. A line whose value fails part way is not written at all. */
final class JsonOutput implements AutoCloseable {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .rootValueSeparator("")
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  /** The output cannot be written to. */
  static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritable(IOException cause) {
      super("cannot write the output: " + cause.getMessage(), cause);
    }

    /** Whether the reader has had enough, as {@code head} has. Java gives no code for it. */
    boolean isClosedPipe() {
      return String.valueOf(getMessage()).endsWith("Broken pipe");
    }
  }

  private final OutputStream out;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();
  private final ByteArrayOutputStream finished = new ByteArrayOutputStream();
  private final JsonGenerator json = FACTORY.createGenerator(ObjectWriteContext.empty(), line);

  JsonOutput(OutputStream out) {
    this.out = out;
  }

  /** A sequence gives a line for each element, and anything else one line. */
  void print(@Nullable Object result) {
    Iterator<?> elements = elements(result);
    if (elements == null) {
      printLine(result);
    } else {
      elements.forEachRemaining(this::printLine);
    }
  }

  void flush() {
    try {
      finished.writeTo(out);
    } catch (IOException e) {
      throw new Unwritable(e);
    } finally {
      finished.reset();
    }
  }

  @Override
  public void close() {
    flush();
  }

  private void printLine(@Nullable Object value) {
    write(value);
    json.flush();
    line.write('\n');
    finished.writeBytes(line.toByteArray());
    line.reset();
    if (finished.size() >= BUFFER_SIZE) {
      flush();
    }
  }

  private void write(@Nullable Object value) {
    Iterator<?> elements = elements(value);
    if (elements != null) {
      json.writeStartArray();
      elements.forEachRemaining(this::write);
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      map.forEach(
          (key, element) -> {
            json.writeName(String.valueOf(key));
            write(element);
          });
      json.writeEndObject();
    } else if (value instanceof Number number) {
      writeNumber(number);
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value == null) {
      json.writeNull();
    } else {
      json.writeString(value.toString());
    }
  }

  /** JSON has no NaN or infinity, so Jackson writes those as strings. */
  private void writeNumber(Number number) {
    if (number instanceof BigDecimal || number instanceof BigInteger) {
      json.writeNumber(number.toString());
    } else if (number instanceof Float single) {
      json.writeNumber(single.floatValue());
    } else if (number instanceof Double real) {
      json.writeNumber(real.doubleValue());
    } else {
      json.writeNumber(number.longValue());
    }
  }

  private static @Nullable Iterator<?> elements(@Nullable Object value) {
    if (value instanceof Iterable<?> iterable && !(value instanceof Path)) {
      return iterable.iterator();
    }
    if (value instanceof BaseStream<?, ?> stream) {
      return stream.iterator();
    }
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> Array.get(value, i))
          .iterator();
    }
    return value instanceof Iterator<?> iterator ? iterator : null;
  }
}
