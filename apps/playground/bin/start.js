import { buildSite, serveSite } from "../dist/index.js";

const folder = await buildSite();
const { url } = await serveSite(folder, { port: Number(process.env.PORT ?? 5173) });
console.log(`The playground is at ${url}\nThe site, to put on any web server, is in ${folder}`);
