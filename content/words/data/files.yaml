# Reading a data file: refusals, questions, and notes on what was guessed.
file.empty: {en: "The file is empty.", zh: "文件是空的。"}
file.no-rows: {en: "The file has no rows beneath its headings.", zh: "文件的表头下面没有数据行。"}
file.not-table: {en: "This is not a table. Give a CSV, TSV or xlsx file.", zh: "这不是表格。请提供 CSV、TSV 或 xlsx 文件。"}
file.not-workbook:
  en: "This is not an xlsx workbook that can be read: it may be damaged, locked with a password, or of another kind such as xls, ods or zip. Save the table as xlsx or CSV."
  zh: "无法按 xlsx 工作簿读取：文件可能已损坏、设有密码，或是 xls、ods、zip 等其他格式。请把表格另存为 xlsx 或 CSV。"
file.open-quote: {en: "A quotation mark in line {line} is never closed.", zh: "第 {line} 行的引号没有闭合。"}
file.long-row: {en: "Line {line} has more cells than there are headings, so its values may stand in the wrong columns. Put quotes round a number or name that holds a comma, or add the missing heading.", zh: "第 {line} 行的单元格比表头多，数值可能错列。请给含逗号的数字或名称加上引号，或补上缺少的表头。"}
file.only-a-name: {en: "“{name}” was taken as a file’s text. To open the file of that name, give its bytes or a pathlib.Path.", zh: "“{name}”被当作文件的内容。要打开这个文件，请传入它的字节或 pathlib.Path。"}
file.too-large: {en: "The file is larger than the limit of {limit} MB. Keep only the rows and columns that you need.", zh: "文件超过 {limit} MB 的上限。请只保留需要的行和列。"}
file.unpacks-too-large: {en: "The workbook unpacks to more than the limit of {limit} MB. Save the sheet that you need as CSV.", zh: "工作簿解压后超过 {limit} MB 的上限。请把需要的工作表另存为 CSV。"}
file.too-many-rows: {en: "The table has more than the limit of {limit} rows.", zh: "表格超过 {limit} 行的上限。"}
file.too-many-columns: {en: "The table has more than the limit of {limit} columns.", zh: "表格超过 {limit} 列的上限。"}
file.too-many-cells: {en: "The table’s rows times its columns come to more than the limit of {limit} cells.", zh: "表格的行数乘以列数超过 {limit} 个单元格的上限。"}
file.too-long-a-list: {en: "The first and the last case are more than {limit} steps apart. Is this the right column for the time?", zh: "首末两个病例相隔超过 {limit} 步。时间列选对了吗？"}
file.no-sheet: {en: "There is no sheet “{name}”. The sheets are: {names}.", zh: "没有名为“{name}”的工作表。现有工作表：{names}。"}
file.no-column: {en: "There is no column “{name}”. The columns are: {names}.", zh: "没有名为“{name}”的列。现有的列：{names}。"}
file.no-label: {en: "No row has “{text}” in the column “{name}”, which holds: {texts}.", zh: "“{name}”列中没有“{text}”。该列的内容有：{texts}。"}
file.no-such-rows: {en: "No row meets all of these conditions at once.", zh: "没有同时满足这些条件的行。"}
file.no-time: {en: "No column looks like dates or times. Choose the time from: {names}.", zh: "没有哪一列像日期或时间。请从这些列中选择时间列：{names}。"}
file.no-numbers: {en: "The column “{name}” holds no numbers in these rows.", zh: "在这些行中，“{name}”列没有数值。"}
file.dates-across: {en: "This table has a column for each date, and no column or row called “{name}”. Give no value, and choose the rows.", zh: "此表每个日期占一列，没有名为“{name}”的列或行。请不要指定数值列，而是选择行。"}
file.bad-time: {en: "In line {line}, “{text}” in the column “{name}” is not a date or time that fits the rest.", zh: "第 {line} 行“{name}”列的“{text}”不是与其余各行一致的日期或时间。"}
file.bad-number: {en: "In line {line}, “{text}” in the column “{name}” is not a number written like the rest.", zh: "第 {line} 行“{name}”列的“{text}”不是与其余各行写法一致的数。"}
file.years-needed: {en: "The dates in “{name}” have no year and cover more than one. Add the year to them.", zh: "“{name}”列的日期没有年份，且跨度超过一年。请补上年份。"}
file.ambiguous-date:
  en: "The dates in “{name}” are ambiguous: “{text}” could be {one} or {other}. Say whether the day or the month comes first (dates: dmy or mdy)."
  zh: "“{name}”列的日期有歧义：“{text}”可能是 {one}，也可能是 {other}。请指明日在前还是月在前（dates：dmy 或 mdy）。"
file.ambiguous-number:
  en: "The numbers in “{name}” are ambiguous: “{text}” could be {whole} or {fraction}. Say which is the decimal mark (decimal: point or comma)."
  zh: "“{name}”列的数有歧义：“{text}”可能是 {whole}，也可能是 {fraction}。请指明小数点是句点还是逗号（decimal）。"
file.measures: {en: "The column “{name}” names different things, which cannot be added. Choose the rows where it is one of: {texts}.", zh: "“{name}”列区分的是不同的指标，不能相加。请从中选择一项：{texts}。"}
file.rates: {en: "Several rows share a time, and their values look like rates, which cannot be added. Choose the rows where “{name}” is one of: {texts}.", zh: "同一时间有多行，且数值像是比率，不能相加。请在“{name}”列中选择一项：{texts}。"}
file.maybe-total:
  en: "In the column “{name}”, “{text}” is always at least as large as the rest together, so it may be their total. Choose the rows where it is one of these, or ask for them all to be added: {texts}."
  zh: "“{name}”列中的“{text}”始终不小于其余各项之和，可能就是它们的合计。请从中选择一项，或指明全部相加：{texts}。"
file.took-total: {en: "“{text}” is the total of the column “{name}”, so only its rows were read.", zh: "“{text}”是“{name}”列的合计，因此只读取了它的各行。"}
file.added: {en: "Rows that share a time were added: {rows} rows gave {times} values.", zh: "同一时间的各行已相加：{rows} 行得到 {times} 个值。"}
file.counted: {en: "Each of the {count} rows was counted as one case. A day with no row has none.", zh: "共 {count} 行，每行计为一个病例。没有记录的日子计为零。"}
file.repeats: {en: "Rows that repeat another exactly were read once: {count}.", zh: "有 {count} 行与其他行完全相同，只读取一次。"}
file.timeless: {en: "Rows with no time were left out: {count}, the first in line {line}.", zh: "有 {count} 行没有时间，已略去，其中第一处在第 {line} 行。"}
file.not-numbers: {en: "These were read as missing values: {texts}.", zh: "以下内容按缺失值处理：{texts}。"}
file.read-as-dates: {en: "The times run like dates, so “{text}” was read as {date}.", zh: "这些时间按日期的规律递进，因此“{text}”读作 {date}。"}
file.serials: {en: "The times were read as a spreadsheet’s numbers for dates.", zh: "时间按电子表格的日期序列号读取。"}
file.order.dmy: {en: "Dates were read with the day first.", zh: "日期按日在前读取。"}
file.order.mdy: {en: "Dates were read with the month first.", zh: "日期按月在前读取。"}
file.order.ymd: {en: "Dates were read with the year first.", zh: "日期按年在前读取。"}
file.iso-weeks: {en: "Each ISO week is dated by its Monday.", zh: "每个 ISO 周以其星期一为日期。"}
file.sunday-weeks: {en: "Weeks were read as MMWR weeks, each dated by its Sunday.", zh: "各周按 MMWR 周读取，以其星期日为日期。"}
file.no-year: {en: "The dates name no year, so they were taken to begin in {year}. The year decides whether February has a 29th.", zh: "日期没有年份，按从 {year} 年开始处理。年份决定二月是否有 29 日。"}
file.unix-times: {en: "The times were read as Unix timestamps, in UTC.", zh: "时间按 Unix 时间戳（UTC）读取。"}
file.weeks-go-on: {en: "The weeks pass a new year, so those after it were numbered on from the last week before it.", zh: "周次跨越了新年，因此新年之后的各周接着上一年的最后一周继续编号。"}
