using WindSweep.Core.Cabling;

namespace WindSweep.Core.Starts;

/// <summary>
/// The paper's first cabling: straight to the nearest substation, or to the nearest turbine in that line.
/// </summary>
internal static class StarCabling
{
    public static void Lay(Layout layout, double clearanceMetres)
    {
        Layout.Reader nodes = layout.Read();
        for (int turbine = 0; turbine < layout.Count; turbine++)
        {
            int site = layout.NodeOf(turbine), substation = layout.NearestSubstation(site);
            var line = new Segment(nodes.PositionOf(turbine), nodes.PositionOf(substation));
            var blocker = new NearestTarget(layout, site);
            for (int other = 0; other < layout.Count; other++)
            {
                if (line.Grazes(nodes.PositionOf(other), clearanceMetres))
                {
                    blocker.Offer(other);
                }
            }

            layout.Targets[turbine] = blocker.Target == Layout.None ? substation : blocker.Target;
        }
    }
}
