/** The same scripts in each language. */
export const SCRIPT_SAMPLES = [
  {
    language: 'js',
    quote: `
      var order = mc.getPayloadJSON();
      mc.setProperty('X-Buyer', mc.getProperty('greeting') + ' ' + order.buyer, 'transport');
      mc.setPayloadJSON({ id: order.id, total: order.count * 3, to: mc.getTo().getAddress() });
      print('priced', order.buyer);
      order.count > 0;`,
    library: 'function shout(text) { return text.toUpperCase(); }',
    keyed: `function rename(mc) { mc.setPayloadXML(<name>{shout(mc.getPayloadXML().a.toString())}</name>); }`,
    remember: `mc.setPayloadJSON([typeof seen == 'undefined']); seen = 1;`,
    endless: `if (mc.getPayloadJSON().spin) { print('spinning'); while (true) {} }`,
    greedy: `if (mc.getPayloadJSON().grow) new ArrayBuffer(6e8);`,
    failing: `var a = 1;\nthrow new Error('no stock');`,
    broken: 'var a = 1;\nvar b = );',
  },
  {
    language: 'py',
    quote: `
      order = mc.getPayloadJSON()
      mc.setProperty('X-Buyer', mc.getProperty('greeting') + ' ' + order['buyer'], 'transport')
      mc.setPayloadJSON({'id': order['id'], 'total': order['count'] * 3, 'to': mc.getTo().getAddress()})
      print('priced', order['buyer'])
      order['count'] > 0`,
    library: 'def shout(text): return text.upper()',
    keyed: `
      from org.apache.synapse.util.xpath import SynapseXPath
      def rename(mc):
          mc.setPayloadXML('<name>' + shout(SynapseXPath('//a').stringValueOf(mc)) + '</name>')`,
    remember: `mc.setPayloadJSON(['seen' not in globals()]); seen = 1`,
    endless: `if mc.getPayloadJSON().get('spin'):\n  print('spinning')\n  while True: pass`,
    greedy: `if mc.getPayloadJSON().get('grow'): bytearray(600_000_000)`,
    failing: `a = 1\nraise ValueError('no stock')`,
    broken: 'a = 1\nb = )',
  },
  {
    language: 'rb',
    quote: `
      order = $mc.getPayloadJSON
      $mc.setProperty('X-Buyer', "#{$mc.get_property('greeting')} #{order['buyer']}", 'transport')
      $mc.setPayloadJSON({ id: order['id'], total: order['count'] * 3, to: $mc.getTo.getAddress })
      puts "priced #{order['buyer']}"
      order['count'] > 0`,
    library: 'def shout(text) = text.upcase',
    keyed: `
      require 'rexml/document'
      include REXML
      def rename(mc)
        reply = Document.new '<name/>'
        reply.root.text = shout(mc.getPayloadXML.root.elements[1].text)
        mc.setPayloadXML(reply)
      end`,
    remember: '$mc.setPayloadJSON([!$seen && !@seen && !defined?(SEEN)]); $seen = @seen = SEEN = 1',
    endless: `if $mc.getPayloadJSON['spin'] then puts 'spinning'; loop {} end`,
    greedy: `'x' * 600_000_000 if $mc.getPayloadJSON['grow']`,
    failing: `a = 1\nraise 'no stock'`,
    broken: 'a = 1\nb = )',
  },
  {
    language: 'groovy',
    quote: `
      def order = mc.payloadJSON
      mc.setProperty('X-Buyer', "\${mc.getProperty('greeting')} $order.buyer", 'transport')
      mc.setPayloadJSON([id: order.id, total: order.count * 3, to: mc.getTo().getAddress()])
      println "priced $order.buyer"
      order.count > 0`,
    library: 'def shout(text) { text.toUpperCase() }',
    keyed: `
      import groovy.util.XmlSlurper
      def rename(mc) {
        mc.setPayloadXML("<name>\${shout(new XmlSlurper().parseText(mc.getPayloadXML()).a.text())}</name>")
      }`,
    remember: `mc.setPayloadJSON([!binding.hasVariable('seen')]); seen = 1`,
    endless: `if (mc.payloadJSON.spin) { println 'spinning'; while (true) {} }`,
    greedy: 'if (mc.payloadJSON.grow) new byte[600_000_000]',
    failing: `def a = 1\nthrow new IllegalStateException('no stock')`,
    broken: 'def a = 1\ndef b = )',
  },
];
