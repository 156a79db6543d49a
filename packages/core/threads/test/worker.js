import { serve } from "../dist/index.js";
import { tasks } from "./tasks.js";

serve(tasks, (greeting) => `${greeting} too`);
