/** Describes the selection in the side panel. Each name in it selects what it names. */
import { ORIENTATIONS } from "../../../suites/model.js";
import { counted, grouped } from "../../../suites/numerals.js";
import { element } from "../../page/browser/dom.js";
import { halfPerimeter, isPlaced, netGeometry, type Pin, pinsOfInstance } from "../connectivity.js";
import { boxAt, centreOf } from "../draw/boxes.js";
import type { ViewerData } from "../scene.js";
import { button, type Fact, facts, lengthText, pagedList, pointText } from "./parts.js";
import { type Select, type Subject, subjectsOf, violationsOf } from "./subjects.js";

export function nameOf(data: ViewerData, { kind, index }: Subject): string {
  const { instanceNames, netNames } = data.netlist;
  if (kind === "instance") return instanceNames[index];
  if (kind === "violation") return violationsOf(data)[index].rule;
  return netNames[kind === "net" ? index : data.scene.terminals.net[index]] ?? "unknown net";
}

export class Inspector {
  constructor(
    private readonly data: ViewerData,
    private readonly select: Select,
  ) {}

  /** `others` lie under the same click. */
  describe(subject: Subject, others: readonly Subject[]): HTMLElement[] {
    const close = button("close", () => this.select(null), "×");
    close.ariaLabel = "Clear the selection";
    const heading = element("h2", "", element("span", `tag ${subject.kind}`, subject.kind), nameOf(this.data, subject));
    const row = (other: Subject): HTMLElement => element("p", "row", this.link(other), element("span", "", other.kind));
    return [
      element("div", "heading", heading, close),
      ...this[subject.kind](subject.index),
      ...(others.length > 0 ? [element("h3", "", `${grouped(others.length)} more here`), pagedList(others, row)] : []),
    ];
  }

  private instance(instance: number): HTMLElement[] {
    const { scene, netlist } = this.data;
    const { die, orientation, isMacro, line } = scene.instances;
    const { x0, y0, x1, y1 } = boxAt(scene.instances, instance);
    const master = netlist.library.masterNames[netlist.instanceMaster[instance]];
    const place: Fact[] = [
      ["Die", scene.dies[die[instance]].name],
      ["Lower left", pointText(x0, y0)],
      ["Size", `${lengthText(x1 - x0)} × ${lengthText(y1 - y0)}`],
      ...(isMacro[instance] ? [["Orientation", ORIENTATIONS[orientation[instance]]] as const] : []),
      ["Line", String(line[instance])],
    ];
    return [
      facts([["Master", master], ...(Number.isNaN(x0) ? [["Die", "not placed"] as const] : place)]),
      ...this.pins(pinsOfInstance(this.data, instance), ({ name, net }) => [
        `${name} on `,
        this.link({ kind: "net", index: net }),
      ]),
    ];
  }

  private net(net: number): HTMLElement[] {
    const { dies, terminals } = this.data.scene;
    const { pins, terminal, boxes } = netGeometry(this.data, net);
    const lengths = boxes.map(halfPerimeter);
    const byDie = boxes.map((box, die): Fact => {
      const corners = box && `${pointText(box.x0, box.y0)} to ${pointText(box.x1, box.y1)}`;
      return [`Box, ${dies[die].name}`, corners ?? "no pins"];
    });
    const sum = `${lengths.map(lengthText).join(" + ")} = ${lengthText(lengths.reduce((a, b) => a + b))}`;
    const bond = terminal < 0 ? "none" : pointText(...centreOf(boxAt(terminals, terminal)));
    return [
      facts([["Wirelength", sum], ...byDie, ["Terminal", bond]]),
      ...this.pins(pins, ({ name, instance }) => [this.link({ kind: "instance", index: instance }), `/${name}`]),
    ];
  }

  private terminal(terminal: number): HTMLElement[] {
    const { terminals } = this.data.scene;
    const net = terminals.net[terminal];
    const list: Fact[] = [
      ["Net", net < 0 ? "not in the case" : this.link({ kind: "net", index: net })],
      ["Centre", pointText(...centreOf(boxAt(terminals, terminal)))],
      ["Line", String(terminals.line[terminal])],
    ];
    return [facts(list)];
  }

  private violation(index: number): HTMLElement[] {
    const all = violationsOf(this.data);
    const { message, line } = all[index];
    const links = subjectsOf(this.data, all[index]).map((subject) => this.link(subject));
    const step = (caption: string, by: number): HTMLElement =>
      button("", () => this.select({ kind: "violation", index: (index + by + all.length) % all.length }), caption);
    const list: Fact[] = [];
    if (line !== null) list.push(["Line", String(line)]);
    if (links.length > 0) list.push(["Concerns", element("span", "names", ...links)]);
    const place = element("span", "", `${grouped(index + 1)} of ${grouped(all.length)} listed`);
    return [
      element("p", "message", message),
      facts(list),
      element("p", "steps", step("Previous", -1), place, step("Next", 1)),
    ];
  }

  private pins(pins: readonly Pin[], label: (pin: Pin) => (Node | string)[]): HTMLElement[] {
    const row = (pin: Pin): HTMLElement => {
      const place = isPlaced(pin) ? `${this.data.scene.dies[pin.die].name} ${pointText(pin.x, pin.y)}` : "not placed";
      return element("p", "row", element("span", "", ...label(pin)), element("span", "", place));
    };
    return [element("h3", "", counted(pins.length, "pin")), pagedList(pins, row)];
  }

  private link(subject: Subject): HTMLElement {
    return button("link", () => this.select(subject), nameOf(this.data, subject));
  }
}
