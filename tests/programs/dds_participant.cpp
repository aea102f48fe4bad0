// A Fast DDS participant that has only shared memory, and says when it finds another through it.
// Its writer and reader are of a bounded type, so they use data sharing.
#include <cstdio>
#include <fastdds/dds/domain/DomainParticipant.hpp>
#include <fastdds/dds/domain/DomainParticipantFactory.hpp>
#include <fastdds/dds/domain/DomainParticipantListener.hpp>
#include <fastdds/dds/publisher/Publisher.hpp>
#include <fastdds/dds/subscriber/Subscriber.hpp>
#include <fastdds/rtps/transport/shared_mem/SharedMemTransportDescriptor.h>
#include <unistd.h>

using namespace eprosima::fastdds::dds;

struct Listener : DomainParticipantListener {
  void on_participant_discovery(DomainParticipant *, eprosima::fastrtps::rtps::ParticipantDiscoveryInfo &&) override {
    dprintf(1, "discovered another\n");
  }
};

struct Bounded : TopicDataType {
  using Payload = eprosima::fastrtps::rtps::SerializedPayload_t;
  Bounded() {
    setName("Bounded");
    m_typeSize = 8;
    m_isGetKeyDefined = false;
  }
  bool serialize(void *, Payload *) override { return true; }
  bool deserialize(Payload *, void *) override { return true; }
  std::function<uint32_t()> getSerializedSizeProvider(void *) override { return [] { return 8u; }; }
  void *createData() override { return new int; }
  void deleteData(void *data) override { delete static_cast<int *>(data); }
  bool getKey(void *, eprosima::fastrtps::rtps::InstanceHandle_t *, bool) override { return false; }
  bool is_bounded() const override { return true; }
};

int main() {
  DomainParticipantQos qos;
  qos.transport().use_builtin_transports = false;
  qos.transport().user_transports.push_back(std::make_shared<eprosima::fastdds::rtps::SharedMemTransportDescriptor>());
  Listener listener;
  auto participant = DomainParticipantFactory::get_instance()->create_participant(0, qos, &listener);
  if (!participant) return 1;
  participant->register_type(TypeSupport(new Bounded));
  auto topic = participant->create_topic("topic", "Bounded", TOPIC_QOS_DEFAULT);
  participant->create_publisher(PUBLISHER_QOS_DEFAULT)->create_datawriter(topic, DATAWRITER_QOS_DEFAULT);
  participant->create_subscriber(SUBSCRIBER_QOS_DEFAULT)->create_datareader(topic, DATAREADER_QOS_DEFAULT);
  dprintf(1, "ready\n");
  pause();
}
