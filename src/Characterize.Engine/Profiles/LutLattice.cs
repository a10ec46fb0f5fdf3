namespace Characterize.Engine.Profiles;

/// <summary>
/// The nodes of a 3D table over linear RGB, and the shaper that leads to them. The nodes keep one ratio down to
/// the deep shadows, since a map acts alike at every exposure. The shaper is straight from node to node, so a reader
/// interpolates in linear light: a matrix passes through exactly, greys stay grey, and only the map is approximated.
/// </summary>
/// <param name="ShaperEntries">Evenly spaced, from 0 to the largest input; at least 4096.</param>
/// <param name="Largest">The input at the last node.</param>
internal sealed record LutLattice(int ShaperEntries, double Largest)
{
    /// <summary>Along each axis. With the usual 65, a very poor camera under tungsten was over 0.3 ΔE00 off.</summary>
    public const int Nodes = 81;

    /// <summary>In entries: where logarithmic spacing turns even. It keeps the darkest nodes an entry apart.</summary>
    private const double Toe = 16;

    /// <summary>Each entry's place on an axis, from 0 to 1.</summary>
    public double[] Shaper()
    {
        double[] entries = EntriesOfNodes();
        double[] places = [.. entries.Select((_, node) => node / (Nodes - 1.0))];
        return [.. Enumerable.Range(0, ShaperEntries).Select(entry => Polyline.At(entries, places, entry))];
    }

    /// <summary>The input at each node, with the third channel changing fastest.</summary>
    public IEnumerable<Triple> Inputs()
    {
        double[] axis = [.. EntriesOfNodes().Select(entry => Largest * entry / (ShaperEntries - 1))];
        return from first in axis from second in axis from third in axis select new Triple(first, second, third);
    }

    /// <summary>Whole numbers, since the shaper can bend only at an entry.</summary>
    private double[] EntriesOfNodes()
    {
        double ratio = Math.Pow(1 + (ShaperEntries - 1) / Toe, 1.0 / (Nodes - 1));
        return [.. Enumerable.Range(0, Nodes).Select(node => Math.Round(Toe * (Math.Pow(ratio, node) - 1)))];
    }
}
