// The other tests trust the driver to notice faults. These show that it does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { apiDifference, openJvm } from "./jvm.js";

const jvm = openJvm();
const java = (body) => ({ "a/A.java": `package a;\n${body}` });
const kotlin = (body) => ({ "a/A.kt": `package a\n${body}` });

test("a compiler's errors come with their place", async () => {
  assert.match((await jvm.compile(java("class A { B b; }"))).errors[0], /^a\/A.java:2: cannot find symbol/);
  assert.match((await jvm.compile(kotlin("class A(val b: B)"))).errors[0], /^a\/A.kt:2:16: unresolved reference/i);
});

test("a case sees neither an earlier case nor the other Jackson", async () => {
  assert.deepEqual((await jvm.compile({ "a/B.java": "package a; class B {}" }, { main: "a.B" })).errors, []);
  assert.equal((await jvm.compile(java("class A { B b; }"), { main: "a.A" })).errors.length, 1);
  const mapper = java("class A { com.fasterxml.jackson.databind.ObjectMapper mapper; }");
  assert.equal((await jvm.compile(mapper, { jackson: 2 })).errors.length, 0);
  assert.equal((await jvm.compile(mapper, { jackson: 3 })).errors.length, 1);
});

test("a class that compiles and does not load is an error", async () => {
  const parameters = Array.from({ length: 130 }, (_, index) => `val p${index}: Double`);
  assert.match((await jvm.compile(kotlin(`class A(${parameters})`))).errors[0], /ClassFormatError/);
});

const NOT_NULL = "@jakarta.validation.constraints.NotNull";
const CHANGES = {
  "a type argument": [java, "class A { java.util.List<%> x; }", "Long", "Integer"],
  "a type-use annotation": [java, "class A { java.util.List<% Long> x; }", NOT_NULL, ""],
  "a parameter's annotation": [java, "interface A { void f(% Long x); }", NOT_NULL, ""],
  "a parameter's name": [java, "interface A { void f(Long %); }", "x", "y"],
  "an annotation's value": [java, '@Deprecated(since = "%") class A {}', "1", "2"],
  "the order of constants": [java, "enum A { % }", "X, Y", "Y, X"],
  "a sealed type": [java, "% interface A {} final class B implements A {}", "sealed", ""],
  "what Lombok writes": [java, "@lombok.% class A { int x; }", "Data", "Getter"],
  "a field's default": [java, "public class A { int x = %; }", "1", "2"],
  "a record's null check": [java, "public record A(Long x) { public A { % } }", "x.toString();", ""],
  "Kotlin's nullability": [kotlin, "class A(val x: List<String%>)", "?", ""],
  "Kotlin's default": [kotlin, "class A(val a: String, val x: Int = %)", "1", "2"],
};

for (const [what, [language, template, ...fillings]] of Object.entries(CHANGES)) {
  test(`a description shows ${what}`, async () => {
    const describe = (filling) => jvm.compile(language(template.replace("%", filling)), { describe: true });
    const [before, after] = await Promise.all(fillings.map(describe));
    assert.deepEqual([before.errors, after.errors], [[], []]);
    assert.notDeepEqual(apiDifference(before.api, after.api).missing, []);
  });
}

for (const jackson of [2, 3]) {
  test(`a round trip through Jackson ${jackson} notices what is lost`, async () => {
    const files = java(`import com.fasterxml.jackson.annotation.*;
      @JsonIgnoreProperties("lost")
      public class A {
        public double rounded = 1;
        public String kept;
        @JsonAnySetter public void other(String key, Object value) { others.put("kept", value); }
        @JsonAnyGetter public java.util.Map<String, Object> others() { return others; }
        private final java.util.Map<String, Object> others = new java.util.HashMap<>();
      }`);
    const texts = ['{"rounded":1}', '{"rounded":9007199254740993}', '{"rounded":1,"lost":null}', "{}", '{"twice":1}'];
    const { roundTrips } = await jvm.compile(files, {
      jackson,
      roundTrips: texts.map((json) => ({ type: "a.A", json })),
    });
    const [equal, rounded, lost, added, twice] = roundTrips.map((trip) => trip.difference);
    assert.equal(equal, undefined);
    assert.match(rounded, /^\$.rounded: 9007199254740993 came back as /);
    assert.equal(lost, "$.lost: null came back as nothing");
    assert.match(added, /^\$.rounded: nothing came back as 1/);
    assert.match(twice, /Duplicate field 'kept'/);
  });
}

test("a main class gives what it printed and what it threw", async () => {
  const files = java("public class A { public static void main(String[] a) { System.out.print(a[0]); a[1] = null; } }");
  const { run } = await jvm.compile(files, { main: "a.A", args: ["größe"] });
  assert.equal(run.output, "größe");
  assert.match(run.error, /^java.lang.ArrayIndexOutOfBoundsException/);
});
