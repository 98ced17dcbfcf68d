import { writeFileSync } from "node:fs";
import { CONFIG_SCHEMA } from "../src/check/config/keys.ts";

writeFileSync(new URL("../specdrift.schema.json", import.meta.url), `${JSON.stringify(CONFIG_SCHEMA, null, 2)}\n`);
