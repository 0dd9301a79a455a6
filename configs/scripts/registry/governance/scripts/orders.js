// biome-ignore lint/correctness/noUnusedVariables: the script mediator calls it
function total(mc) {
  const { lines } = mc.getPayloadJSON();
  mc.setPayloadJSON({ cents: lines.reduce((sum, line) => sum + cents(line.price) * line.count, 0) });
}
