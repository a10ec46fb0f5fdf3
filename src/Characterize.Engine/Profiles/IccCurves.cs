using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>Reads the curves of an ICC profile. Sections are those of ICC.1:2022.</summary>
internal static class IccCurves
{
    /// <summary>A curve that begins with its type.</summary>
    public static Func<double, double> Read(ByteReader tag)
    {
        ReadOnlySpan<byte> type = tag.Take(IccProfile.TypeHeaderSize).Span;
        if (type.StartsWith("para"u8))
            return ReadParametricCurve(tag);

        return type.StartsWith("curv"u8) ? ReadSampledCurve(tag) : throw tag.Error("has a damaged curve");
    }

    /// <summary>Evenly spaced entries, continued past both ends.</summary>
    public static Func<double, double> ReadEntries(ByteReader tag, TagType type, long count)
    {
        if (count < 2)
            throw tag.Error("has a damaged curve");

        double fullScale = type == TagType.Byte ? byte.MaxValue : ushort.MaxValue;
        double[] entries = tag.Numbers(type, count);
        return x =>
        {
            double place = x * (entries.Length - 1);
            int start = Math.Clamp((int)place, 0, entries.Length - 2);
            return double.Lerp(entries[start], entries[start + 1], place - start) / fullScale;
        };
    }

    /// <summary>10.6, curveType: no entry is the identity, and one is a gamma.</summary>
    private static Func<double, double> ReadSampledCurve(ByteReader tag)
    {
        // 1 as a u8Fixed8Number.
        const double GammaOne = 256;

        long count = tag.U32();
        if (count == 0)
            return x => x;
        if (count > 1)
            return ReadEntries(tag, TagType.Short, count);

        double gamma = tag.U16() / GammaOne;
        return x => Power(x, gamma);
    }

    /// <summary>10.18, parametricCurveType, with the letters of its Table 68.</summary>
    private static Func<double, double> ReadParametricCurve(ByteReader tag)
    {
        int functionType = tag.U16();
        tag.Take(2); // Reserved.
        int count = functionType switch
        {
            0 => 1,
            1 => 3,
            2 => 4,
            3 => 5,
            4 => 7,
            _ => throw tag.Error("is cut short or damaged"),
        };

        // Types 1 and 3 are types 2 and 4 with their last parameters at zero.
        double[] parameters = IccReader.ReadFixedPoint(tag, count);
        double g = parameters[0];
        double a = parameters.ElementAtOrDefault(1);
        double b = parameters.ElementAtOrDefault(2);
        double c = parameters.ElementAtOrDefault(3);
        double d = parameters.ElementAtOrDefault(4);
        double e = parameters.ElementAtOrDefault(5);
        double f = parameters.ElementAtOrDefault(6);

        return functionType switch
        {
            0 => x => Power(x, g),
            1 or 2 => x => Power(a * x + b, g) + c,
            _ => x => x >= d ? Power(a * x + b, g) + e : c * x + f,
        };
    }

    private static double Power(double value, double gamma) => Math.Pow(Math.Max(value, 0), gamma);
}
