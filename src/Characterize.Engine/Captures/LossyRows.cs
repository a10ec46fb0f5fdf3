using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Mends what LibRaw makes of a lossy DNG. It applies MapPolynomial to code ÷ 255, but OpcodeList2 comes after black
/// is subtracted and the range is scaled (DNG chapter 4). So each value is traced back to its code, and mapped again.
/// </summary>
internal sealed class LossyRows(SampleRows decoded, float[][] mended)
    : SampleRows(decoded.Width, decoded.Height, decoded.Planes, decoded.Format)
{
    private const int Colors = 3;
    private const int HighestCode = byte.MaxValue;
    private const int HighestValue = ushort.MaxValue;

    /// <param name="image">As LibRaw decoded it.</param>
    /// <param name="stated">The file's own levels, in codes.</param>
    /// <param name="opcodes">The file's opcodes.</param>
    public static StoredImage Mend(StoredImage image, Levels stated, Opcode[] opcodes)
    {
        Opcode[] curves = Array.FindAll(opcodes, opcode => opcode.IsPolynomial && opcode.Stage == OpcodeStage.Linear);
        bool isFullRange = stated.UniformBlack == 0 && stated.White.All(white => white == HighestCode);
        if (curves.Length == 0 || isFullRange || image.Rows.Planes != Colors)
            return image;

        float[][] mended = [.. Enumerable.Range(0, Colors).Select(plane => TableOf(plane, stated, curves))];
        return image with { Rows = new LossyRows(image.Rows, mended), Levels = new Levels([HighestValue]) };
    }

    public override void Read(int y, int x, Span<float> samples)
    {
        decoded.Read(y, x, samples);
        for (int i = 0; i < samples.Length; i++)
            samples[i] = mended[i % Colors][(int)samples[i]];
    }

    /// <summary>For each of LibRaw's values, the right one of the code that comes nearest to giving it.</summary>
    private static float[] TableOf(int plane, Levels stated, Opcode[] curves)
    {
        double black = stated.BlackAt(patternRow: 0, x: 0, plane, Colors);
        double range = Math.Max(1, stated.WhiteOf(plane) - black);

        float Map(double level)
        {
            float[] pixel = [(float)level, (float)level, (float)level];
            foreach (Opcode curve in curves)
                curve.Apply(y: 0, x: 0, pixel, Colors, pattern: null);
            return HighestValue * pixel[plane];
        }

        // LibRaw rounds down, which is half a step on average.
        float LibRawValue(int code) => Map((double)code / HighestCode) - 0.5f;

        var table = new float[HighestValue + 1];
        int start = 0;
        for (int code = 0; code <= HighestCode; code++)
        {
            float halfwayToNext = (LibRawValue(code) + LibRawValue(code + 1)) / 2;
            int end = code == HighestCode ? table.Length : (int)Math.Clamp(halfwayToNext + 1, start, table.Length);
            table.AsSpan(start..end).Fill(Map((code - black) / range));
            start = end;
        }
        return table;
    }
}
