import { serve } from "../dist/internal.js";
import { tasks } from "./tasks.js";

serve(tasks, (greeting) => `${greeting} too`);
