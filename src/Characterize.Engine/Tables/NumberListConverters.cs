using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Characterize.Engine.Tables;

/// <summary>Stores a value as a JSON list of numbers on one line, so that a matrix reads as three rows.</summary>
/// <param name="count">How many numbers the list must have; null for any.</param>
internal abstract class NumberListConverter<T>(int? count) : JsonConverter<T>
{
    /// <summary>A number this large is damage. A judgement: no result is, and anything less fits a float.</summary>
    private const double TooLarge = 1e30;

    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException();

        double[] numbers = ReadFlattened(ref reader);
        if (count is not null && numbers.Length != count)
            throw new JsonException();

        return FromNumbers(numbers);
    }

    /// <summary>Given text, the writer would reserve three bytes a letter, which for a map is a large array.</summary>
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Encoding.UTF8.GetBytes(FormatList(ToNumbers(value))), skipInputValidation: true);

    protected abstract double[] ToNumbers(T value);

    protected abstract T FromNumbers(double[] numbers);

    protected virtual string FormatList(double[] numbers) => $"[{string.Join(", ", numbers.Select(FormatNumber))}]";

    protected virtual string FormatNumber(double value) =>
        double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null";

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

    protected override string FormatNumber(double value) => ((float)value).ToString(CultureInfo.InvariantCulture);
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

    protected override string FormatList(double[] numbers) =>
        $"[{base.FormatList(numbers[..3])}, {base.FormatList(numbers[3..6])}, {base.FormatList(numbers[6..])}]";
}
