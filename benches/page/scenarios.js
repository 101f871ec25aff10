// Larger scenarios of stages and risk groups, as links.

export const TWO_BY_FOUR = [
  "model=structured&rho=1.3&sigma=0.6&mu=0.03&beta=0.1&capacity=2&screening=0.05&horizon=40",
  "groups=most,core&groups.most.share=0.85&groups.core.share=0.15&groups.core.pairing=3&groups.core.separation=3",
  "stages=acute,chronic,late,suppressed&stages.acute.entry=1&stages.acute.infectivity=26&stages.acute.treated=none&stages.acute.to.chronic=4.1",
  "stages.chronic.treated=suppressed&stages.chronic.to.late=0.12&stages.late.infectivity=7.2&stages.late.treated=suppressed&stages.late.to.exit=1.3",
  "stages.suppressed.infectivity=0.04&stages.suppressed.treated=none",
].join("&");

const GROUPS = ["a", "b", "c", "d"];
const STAGES = ["s1", "s2", "s3", "s4", "s5", "s6", "s7", "s8"];
export const FOUR_BY_EIGHT = [
  "model=structured&rho=3&sigma=0.6&mu=0.03&beta=0.5&omega=0.1&capacity=3&assortativity=0.3",
  `groups=${GROUPS}&stages=${STAGES}&stages.s1.entry=1`,
  ...GROUPS.map((name, place) => `groups.${name}.share=0.25&groups.${name}.pairing=${place + 1}`),
  ...STAGES.map((name, place) => `stages.${name}.treated=none&stages.${name}.to.${STAGES[place + 1] ?? "exit"}=0.8`),
].join("&");
