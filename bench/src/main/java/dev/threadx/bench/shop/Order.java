package dev.threadx.bench.shop;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An order. One that has not left has no {@code shipped} day. */
public record Order(
    long id,
    long customerId,
    LocalDate day,
    @Nullable LocalDate shipped,
    State state,
    String region,
    String channel,
    String reference,
    BigDecimal amount,
    int qty,
    double weight,
    boolean late,
    @Nullable String coupon,
    Set<String> tags,
    List<Line> lines) {}
