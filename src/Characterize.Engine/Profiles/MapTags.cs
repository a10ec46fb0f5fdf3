using Characterize.Engine.Fitting;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// The three tags that hold a hue-saturation map or a look table (DNG 1.7, chapter 4: ProfileHueSatMapDims,
/// ProfileHueSatMapData1 and ProfileHueSatMapEncoding, and their like for the look table).
/// </summary>
internal sealed record MapTags(Tag Dimensions, Tag Data, Tag Encoding)
{
    private const int LinearEncoding = 0;
    private const int SrgbEncoding = 1;

    /// <summary>Hue shift, saturation scale and value scale.</summary>
    private const int NumbersPerEntry = 3;

    public HueSatMap? Read(TiffDirectory directory)
    {
        double[]? numbers = directory.Numbers(Data);
        if (numbers is null)
            return null;

        double[] dimensions = directory.Numbers(Dimensions) ?? [];
        int Divisions(int axis) => axis < dimensions.Length ? (int)dimensions[axis] : 1;

        var map = new HueSatMap(
            Hues: Divisions(0),
            Saturations: Divisions(1),
            Values: Math.Max(1, Divisions(2)),
            Entries: Array.ConvertAll(numbers, number => (float)number),
            SrgbEncoded: directory.Integer(Encoding, LinearEncoding) == SrgbEncoding
        );
        if (LacksGreyEntries(map))
            map = AddGreyEntries(map);

        if (!map.IsWellFormed())
            throw directory.File.Error($"its {Data} does not match its {Dimensions}");

        return map;
    }

    /// <summary>Writes nothing where there is no map.</summary>
    public void Write(TiffWriter writer, HueSatMap? map)
    {
        if (map is null)
            return;

        writer.Set(Dimensions, TagType.Long, map.Hues, map.Saturations, map.Values);
        writer.Set(Data, TagType.Float, Array.ConvertAll(map.Entries, entry => (double)entry));
        if (map.SrgbEncoded)
            writer.Set(Encoding, TagType.Long, SrgbEncoding);
    }

    /// <summary>The DNG SDK also reads tables that leave out the entries at zero saturation.</summary>
    private static bool LacksGreyEntries(HueSatMap map)
    {
        // In floating point, since a damaged file's dimensions could overflow.
        double lengthWithoutGreys = (double)NumbersPerEntry * map.Hues * (map.Saturations - 1) * map.Values;
        return map.Saturations >= 2 && map.Entries.Length == lengthWithoutGreys;
    }

    /// <summary>Each takes its neighbour's hue shift and saturation scale, and must leave the value alone.</summary>
    private static HueSatMap AddGreyEntries(HueSatMap map)
    {
        List<float> entries = [];
        foreach (float[] ofOneHue in map.Entries.Chunk(NumbersPerEntry * (map.Saturations - 1)))
        {
            entries.AddRange([ofOneHue[0], ofOneHue[1], 1]);
            entries.AddRange(ofOneHue);
        }
        return map with { Entries = [.. entries] };
    }
}
