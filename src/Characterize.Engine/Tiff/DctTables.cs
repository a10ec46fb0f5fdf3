namespace Characterize.Engine.Tiff;

/// <summary>The tables that a lossy JPEG has defined so far (ITU T.81, B.2.4).</summary>
internal sealed class DctTables
{
    /// <summary>What an AC table's class adds to its number.</summary>
    private const int AcClass = 16;

    private readonly Dictionary<int, DctCodes> codes = [];
    private readonly HashSet<int> quantizations = [];

    public bool HasCodes => codes.Count > 0;

    public DctCodes? Dc(int number) => codes.GetValueOrDefault(number);

    public DctCodes? Ac(int number) => codes.GetValueOrDefault(AcClass + number);

    public bool HasQuantization(int number) => quantizations.Contains(number);

    public void ReadCodes(ByteReader segment)
    {
        while (segment.Remaining > 0)
        {
            int classAndNumber = segment.U8();
            codes[classAndNumber] = DctCodes.Read(segment);
        }
    }

    public void ReadQuantizations(ByteReader segment)
    {
        while (segment.Remaining > 0)
        {
            (int precision, int number) = Math.DivRem(segment.U8(), 16);
            segment.Take(DctComponent.Coefficients * (precision == 0 ? sizeof(byte) : sizeof(ushort)));
            quantizations.Add(number);
        }
    }
}
