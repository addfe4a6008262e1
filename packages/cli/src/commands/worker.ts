import { serve } from "../queue/serve.js";

export async function execute(
  _operands: string[],
  { queue, jobs }: { queue: string; jobs?: number },
): Promise<void> {
  await serve(queue, jobs);
}
