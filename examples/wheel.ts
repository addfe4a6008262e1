// plsr report wheel --plugin examples/wheel.ts --param rim=20
import { defineGenerator, type Draft } from "plsr";

export default defineGenerator({
  name: "wheel",
  description: "A ring of nodes, some of them joined to a hub",
  parameters: {
    rim: { type: "integer", minimum: 3, default: 12, description: "nodes on the ring" },
    spokes: { type: "number", minimum: 0, maximum: 1, default: 0.5, description: "chance of a spoke" },
  },
  generate({ rim, spokes }, random) {
    const { nodes, edges }: Draft = { nodes: [{ id: "hub", x: 0, y: 0 }], edges: [] };
    for (let id = 0; id < rim; id++) {
      const angle = (2 * Math.PI * id) / rim;
      nodes.push({ id, x: Math.cos(angle), y: Math.sin(angle) });
      edges.push({ source: id, target: (id + 1) % rim }); // its capacity is drawn for you
      if (random() < spokes) edges.push({ source: "hub", target: id, capacity: 2000 });
    }
    return { nodes, edges };
  },
});
