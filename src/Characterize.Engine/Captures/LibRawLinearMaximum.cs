using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>
/// LibRaw's linear_max has no accessor, and its offset moves between versions. In libraw_colordata_t it lies between
/// fields that have one: maximum, linear_max[4], two floats, white[8][8], cam_mul[4] and pre_mul[4].
/// </summary>
internal static class LibRawLinearMaximum
{
    /// <summary>
    /// libraw_data_t holds two libraw_colordata_t of over 140 kB each, and the first lies within this.
    /// </summary>
    public const int SearchedBytes = 200_000;

    /// <summary>From the end of linear_max to cam_mul.</summary>
    private const int GapToMultipliers = 2 * sizeof(float) + 8 * 8 * sizeof(ushort);

    private const int Slots = 4;

    /// <summary>A C long has 8 bytes or 4, and one of 8 may have padding before it.</summary>
    private static readonly Layout[] Layouts =
    [
        new(Width: 8, Padding: 0),
        new(Width: 8, Padding: 4),
        new(Width: 4, Padding: 0),
    ];

    /// <summary>
    /// The lowest of the channels' limits; 0 if none is stated, or if the fields are not as expected.
    /// </summary>
    /// <param name="data">The start of a libraw_data_t.</param>
    /// <param name="multipliers">cam_mul and pre_mul, from their accessors.</param>
    /// <param name="white">maximum, from its accessor.</param>
    public static long In(ReadOnlySpan<byte> data, float[] multipliers, int white)
    {
        int end = data.IndexOf(MemoryMarshal.AsBytes(multipliers.AsSpan())) - GapToMultipliers;
        foreach ((int width, int padding) in Layouts)
        {
            int start = end - Slots * width;
            int maximum = start - padding - sizeof(int);
            if (maximum < 0 || MemoryMarshal.Read<int>(data[maximum..]) != white)
                continue;

            // The values are small, and these machines put the low half of a number first.
            var limits = new int[Slots];
            for (int slot = 0; slot < Slots; slot++)
                limits[slot] = MemoryMarshal.Read<int>(data[(start + slot * width)..]);
            return limits.Where(limit => limit > 0).DefaultIfEmpty().Min();
        }
        return 0;
    }

    private sealed record Layout(int Width, int Padding);
}
