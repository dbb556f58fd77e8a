// The server answers for uplot.js from uPlot's WebJar. This gives the type checker the same version's types.
import uPlot from "uplot";
export default uPlot;
