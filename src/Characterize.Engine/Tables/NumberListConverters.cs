using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Characterize.Engine.Tables;

/// <summary>Stores a value as a JSON list of numbers on one line, so that a matrix reads as three rows.</summary>
/// <param name="count">How many numbers the list must have; null for any.</param>
internal abstract class NumberListConverter<T>(int? count) : JsonConverter<T>
{
    /// <summary>A number this large is damage. A judgement: no result is, and anything less fits a float.</summary>
    private const double TooLarge = 1e30;

    /// <summary>The longest double has 24 characters, and a separator two.</summary>
    private const int MostBytesOfEntry = 26;

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException();

        double[] numbers = ReadFlattened(ref reader);
        if (count is not null && numbers.Length != count)
            throw new JsonException();

        return FromNumbers(numbers);
    }

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        double[] numbers = ToNumbers(value);
        byte[] text = ArrayPool<byte>.Shared.Rent(MostBytesOfEntry * (numbers.Length + 1));
        writer.WriteRawValue(text.AsSpan(0, FormatList(numbers, text)), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }

    protected abstract double[] ToNumbers(T value);

    protected abstract T FromNumbers(double[] numbers);

    /// <summary>Returns how many bytes it wrote.</summary>
    protected virtual int FormatList(ReadOnlySpan<double> numbers, Span<byte> text)
    {
        int length = Put("["u8, text);
        for (int i = 0; i < numbers.Length; i++)
        {
            length += Put(i > 0 ? ", "u8 : [], text[length..]);
            length += FormatNumber(numbers[i], text[length..]);
        }
        return length + Put("]"u8, text[length..]);
    }

    protected virtual int FormatNumber(double value, Span<byte> text) =>
        double.IsFinite(value) ? Format(value, text) : Put("null"u8, text);

    protected static int Format<TNumber>(TNumber value, Span<byte> text)
        where TNumber : IUtf8SpanFormattable
    {
        if (!value.TryFormat(text, out int length, format: [], CultureInfo.InvariantCulture))
            throw new InvalidOperationException("A number is longer than the room that was kept for it.");

        return length;
    }

    protected static int Put(ReadOnlySpan<byte> symbols, Span<byte> text)
    {
        symbols.CopyTo(text);
        return symbols.Length;
    }

    /// <summary>The numbers of a list and of any lists within it, in order.</summary>
    private static double[] ReadFlattened(ref Utf8JsonReader reader)
    {
        List<double> numbers = [];
        int listDepth = reader.CurrentDepth;
        while (reader.Read() && reader.CurrentDepth > listDepth)
        {
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.EndArray)
                continue;

            double number = reader.GetDouble();
            if (Math.Abs(number) >= TooLarge)
                throw new JsonException();

            numbers.Add(number);
        }
        return [.. numbers];
    }
}

internal sealed class NumbersConverter() : NumberListConverter<double[]>(count: null)
{
    protected override double[] ToNumbers(double[] value) => value;

    protected override double[] FromNumbers(double[] numbers) => numbers;
}

internal sealed class FloatsConverter() : NumberListConverter<float[]>(count: null)
{
    protected override double[] ToNumbers(float[] value) => Array.ConvertAll(value, number => (double)number);

    protected override float[] FromNumbers(double[] numbers) => Array.ConvertAll(numbers, number => (float)number);

    protected override int FormatNumber(double value, Span<byte> text) => Format((float)value, text);
}

internal sealed class TripleConverter() : NumberListConverter<Triple>(count: 3)
{
    protected override double[] ToNumbers(Triple value) => value.ToArray();

    protected override Triple FromNumbers(double[] numbers) => new(numbers[0], numbers[1], numbers[2]);
}

internal sealed class CameraRgbConverter() : NumberListConverter<CameraRgb>(count: 3)
{
    protected override double[] ToNumbers(CameraRgb value) => [value.R, value.G, value.B];

    protected override CameraRgb FromNumbers(double[] numbers) => new(numbers[0], numbers[1], numbers[2]);
}

internal sealed class XyzConverter() : NumberListConverter<Xyz>(count: 3)
{
    protected override double[] ToNumbers(Xyz value) => [value.X, value.Y, value.Z];

    protected override Xyz FromNumbers(double[] numbers) => new(numbers[0], numbers[1], numbers[2]);
}

internal sealed class LabConverter() : NumberListConverter<Lab>(count: 3)
{
    protected override double[] ToNumbers(Lab value) => [value.L, value.A, value.B];

    protected override Lab FromNumbers(double[] numbers) => new(numbers[0], numbers[1], numbers[2]);
}

internal sealed class ChromaticityConverter() : NumberListConverter<Chromaticity>(count: 2)
{
    protected override double[] ToNumbers(Chromaticity value) => [value.X, value.Y];

    protected override Chromaticity FromNumbers(double[] numbers) => new(numbers[0], numbers[1]);
}

internal sealed class MatrixConverter() : NumberListConverter<Matrix3>(count: 9)
{
    protected override double[] ToNumbers(Matrix3 value) => value.ToRowMajor();

    protected override Matrix3 FromNumbers(double[] numbers) => Matrix3.FromRowMajor(numbers);

    protected override int FormatList(ReadOnlySpan<double> numbers, Span<byte> text)
    {
        int length = 0;
        for (int row = 0; row < 3; row++)
        {
            length += Put(row == 0 ? "["u8 : ", "u8, text[length..]);
            length += base.FormatList(numbers.Slice(3 * row, 3), text[length..]);
        }
        return length + Put("]"u8, text[length..]);
    }
}
