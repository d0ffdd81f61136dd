import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { table, withName } from "./inputs.js";

const PLAIN = "instance,power\na,0.0015\nb,2\n";

describe("a table of power", () => {
  it.each<[string, string | Buffer]>([
    ["nothing special", PLAIN],
    ["a byte-order mark and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
    ["CR line ends", PLAIN.replaceAll("\n", "\r")],
    ["no last line end", PLAIN.trim()],
    ["UTF-16 and tabs", Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
    ["gzip", gzipSync(PLAIN)],
    ["semicolons and decimal commas", "instance;power\na;0,0015\nb;2\n"],
    ["a sep= line", "sep=:\ninstance:power\na:0,0015\nb:2\n"],
    ["quoted decimal commas", 'instance,power\na,"0,0015"\nb,2\n'],
    ["exponents", "instance;power\na;1,50E-03\nb;+.2e1\n"],
    ["quotes and padding", '"instance" , "power"\n " a ",  "0.0015" \nb\t,2.\n'],
    ["empty rows and columns", ",,,\n,instance,power,\n\n,a,0.0015,\n,,,\n  \n,b,2,,\n"],
    ["a title", 'Power, by "instance"\nram\nRun,12\n\n' + PLAIN],
    ["no header", "a,0.0015\nb,2\n"],
    ["no header, a title and the power first", "Estimates\n0,0015;a\n2;b\n"],
    ["comments", "# estimates, rough\na,0.0015\n# b is large\nb,2\n"],
    ["other spellings", "Inst_Name,WATTS\na,0.0015\nb,2\n"],
    ["more columns", ',Leakage power,Total Power,note,Name\n0,9,0.0015,"x,\ny",a\n1,9,2,5" wide,b\n'],
    ["a note beside the table", "instance,power\na,0.0015,check this\nb,2\n"],
    ["each instance's cell", "name,master,power\na,INV,0.0015\nb,INV,2\n"],
    ["units after the values", "instance,power (nW)\na,1500 μW\nb,2W\n"],
    ["a row of units", "instance,power\n,[mW]\na,1.5\nb,2000\n"],
    ["padding alone", "instance , power\n a , 0.0015 \nb\t,2\n"],
    ["a column of units", "instance,power,unit\na,1.5,mW\nb,2,W\n"],
    ["a column of units without a heading", "instance,power,\na,1.5,mW\nb,2,W\n"],
    ["a unit in Latin-1", Buffer.from("instance;power [µW]\na;1\u00a0500\nb;2 000 000\n", "latin1")],
    ["a total", `${PLAIN}Total,2.0015\n`],
    ["a row twice", `${PLAIN}a,1.5 mW\n`],
    ["grouped thousands", 'instance,power_uW\na,"1,500"\nb,"2,000,000.0"\n'],
    ["thousands grouped by points", "instance;power_uW\na;1.500\nb;2.000.000\n"],
    ["three decimals, shown to be such by another row", "instance;mW\na;1,500\nb;2000,000\n"],
    ["three decimals after a point", "instance,mW\na,1.500\nb,2000\n"],
  ])("is read with %s", (_, content) => {
    expect(table(content)).toEqual({ a: 0.0015, b: 2 });
  });

  it.each(["power (mW)", "Power [mW]", "POWER_MW", "power/mW", "power in milliwatts", "Total (in mW)", "mW"])(
    "takes the unit from the heading %s",
    (heading) => expect(table(`instance,${heading}\na,1.1\n`)).toEqual({ a: 0.0011 }),
  );

  it.each([
    "a,1\nINV,2\n",
    "name,power\na,1\nINV,2\n",
    "instance,lib cell,power\na,,1\n,INV,2\n",
    "instance,power\na,1\n\nmW,cell\n2000,INV\n",
  ])("tells instances from library cells in %j", (content) => {
    expect(table(content)).toEqual({ a: 1, "cell INV": 2 });
  });

  it("lets the header say what a shared name means", () => {
    expect(table("instance,power\nINV,1\n", withName("INV"))).toEqual({ INV: 1 });
    expect(table("cell,power\nINV,1\n", withName("INV"))).toEqual({ "cell INV": 1 });
  });

  it.each(["total", "__proto__", "7", "#b", "x,y;z"])("takes %s for the instance of that name", (name) => {
    expect(Object.entries(table(`"${name}",3\n`, withName(name)))).toEqual([[name, 3]]);
  });

  it("matches names across encodings", () => {
    expect(table(Buffer.from("c\x9cur_\xe9,1\n", "latin1"), withName("cœur_é"))).toEqual({ cœur_é: 1 });
    expect(table("e\u0301,1\n", withName("é"))).toEqual({ é: 1 });
  });

  it("gives back every double exactly", () => {
    const property = fc.property(fc.double({ min: 0, max: 1e6, noNaN: true }), fc.boolean(), (watts, isComma) => {
      const text = isComma ? `a;${watts.toExponential().replace(".", ",")}` : `a,${watts}`;
      expect(table(text)).toEqual({ a: watts });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
