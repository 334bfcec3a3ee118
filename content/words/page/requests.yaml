# Refusals of HTTP requests.
request.not-json:
  en: "The request body is not valid JSON: {cause}."
  zh: "请求体不是有效的 JSON：{cause}。"
request.not-object:
  en: "The request body must be a JSON object."
  zh: "请求体必须是一个 JSON 对象。"
request.field:
  en: "{name}: {cause}."
  zh: "字段 {name} 有误：{cause}。"
request.no-model:
  en: "model is missing. Name one of: {choices}."
  zh: "缺少 model。请指定以下之一：{choices}。"
request.infected-needs-source:
  en: "infected goes only with source. A paper model has its own thresholds."
  zh: "infected 只能与 source 一起使用。文献模型自带阈值。"
request.busy:
  en: "The server is busy with other long analyses. Try again in a few seconds."
  zh: "服务器正忙于其他耗时的分析，请几秒钟后重试。"
request.too-long:
  en: "This analysis was stopped after {seconds} seconds. Try a narrower range or a smaller model."
  zh: "该分析运行超过 {seconds} 秒，已被中止。请缩小范围或简化模型。"
request.too-large:
  en: "The request body is larger than {limit} bytes."
  zh: "请求体超过了 {limit} 字节。"
