// Has a generated client send each valid request of the corpus's HTTP cases to a generated server.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { clientOf, resend } from "../../test/jdk/applications/clients.js";
import { echoSources, send, withEchoes } from "../../test/jdk/applications/echo.js";
import { openJvm } from "../../test/jdk/support/jvm.js";
import { folderReader, SHARED } from "../../test/support/corpus.js";

const CASES = join(SHARED, "http/cases");
const jvm = openJvm();

function plainRequest({ request: { method, path, headers, body, parts }, returns }, server, name) {
  const listed = parts?.map((it) => [it.name, it.body, it.contentType, it.filename]);
  return send(server, method, `/${name}${path}`, { headers, body, parts: listed, result: returns });
}

for (const generator of ["spring", "hurdy-gurdy"]) {
  const cases = [];
  for (const [index, title] of readdirSync(CASES).entries()) {
    const [name, inputs] = [`c${index}`, folderReader(join(CASES, title))];
    cases.push({
      title,
      name,
      served: await echoSources(name, inputs, { generator }),
      client: await clientOf(inputs, { generator }),
    });
  }
  const counts = { arrive: 0, "have a warning": 0, "fail without one": 0 };
  await withEchoes(jvm, Object.fromEntries(cases.map((it) => [it.name, it.served.files])), async (server) => {
    for (const { title, name, served, client } of cases) {
      const replies = [];
      for (const exchange of JSON.parse(readFileSync(join(CASES, title, "exchanges.json"), "utf8"))) {
        const reply = await plainRequest(exchange, server, name);
        const { headers = {}, body } = exchange.request;
        const sentType = Object.entries(headers).find(([key]) => /^content-type$/i.test(key))?.[1];
        const sent = reply.arguments && /json/.test(sentType) ? JSON.parse(body) : undefined;
        const fields = new URLSearchParams(body);
        const form = Object.fromEntries([...fields.keys()].map((key) => [key, fields.getAll(key)]));
        if (reply.arguments) replies.push({ ...reply, result: exchange.returns, sent, form, sentType });
      }
      const sent = await resend(jvm, client, served, `${server}/${name}`, replies);
      const faults = sent.length === 0 ? ["nothing was sent"] : sent.flatMap((it) => it.fault ?? []);
      const isWarned = client.warnings.some((it) => it.code === "unsupported-serialization");
      counts[faults.length === 0 ? "arrive" : isWarned ? "have a warning" : "fail without one"]++;
      if (faults.length > 0 || isWarned)
        console.log([`${generator} ${title}${isWarned ? ", with a warning" : ""}`, ...faults].join("\n  "));
    }
  });
  console.log(generator, counts);
  if (counts["fail without one"] > 0) process.exitCode = 1;
}
