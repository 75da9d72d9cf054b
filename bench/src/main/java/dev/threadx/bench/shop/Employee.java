package dev.threadx.bench.shop;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bean, as a persistence framework would load it. */
public final class Employee {
  private final int id;
  private final String name;
  private final String department;
  private final BigDecimal salary;
  private final LocalDate hired;
  private final boolean active;
  private final @Nullable Integer rating;
  private final List<String> skills;

  Employee(
      int id,
      String name,
      String department,
      BigDecimal salary,
      LocalDate hired,
      boolean active,
      @Nullable Integer rating,
      List<String> skills) {
    this.id = id;
    this.name = name;
    this.department = department;
    this.salary = salary;
    this.hired = hired;
    this.active = active;
    this.rating = rating;
    this.skills = skills;
  }

  public int getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public String getDepartment() {
    return department;
  }

  public BigDecimal getSalary() {
    return salary;
  }

  public LocalDate getHired() {
    return hired;
  }

  public boolean isActive() {
    return active;
  }

  public @Nullable Integer getRating() {
    return rating;
  }

  public List<String> getSkills() {
    return skills;
  }
}
